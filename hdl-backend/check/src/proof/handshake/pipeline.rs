//! A pipeline either stands still as a whole or moves on as a whole. So it is enough to follow one
//! operand through it without stalls, from any state and among any other operands.

use super::ports::{Drive, NOT_QUIET, Ports, Properties};
use crate::proof::bits::{Bit, Claims, Graph, Run};
use crate::proof::report::Obstacle;

pub fn claims(outer: &Ports, graph: &mut Graph) -> Result<Properties, Obstacle> {
    let mut handshake = Claims::new();
    handshake.always(outer.is_quiet_in_reset(graph), NOT_QUIET.to_owned());
    let (ports, buffer) = match outer.stream.is_some() {
        true => behind_buffer(outer, graph, &mut handshake)?,
        false => (outer.clone(), Vec::new()),
    };
    one_clock(&ports, &buffer, graph, &mut handshake);

    let (moving, last) = (
        Drive {
            out_ready: Some(Bit::HIGH),
            ..Drive::default()
        },
        ports.latency,
    );
    let starting_with = |first| {
        let mut run = Run::new(ports.netlist);
        (0..=last).for_each(|clock| {
            ports.drive(&mut run, clock, if clock == 0 { first } else { moving })
        });
        run
    };
    let mut emptied = starting_with(Drive {
        reset: true,
        ..Drive::default()
    });
    for clock in 1..=last {
        let valid = emptied.value(graph, clock, ports.out_valid);
        handshake.always(
            !valid,
            format!("{clock} clocks after a reset comes a result that has no operand"),
        );
    }

    let (offered, operands) = (graph.free(), graph.free_word(ports.operands.len()));
    let accompanied = ports.with_other_company(graph, &operands);
    let mut runs = [&operands, &accompanied].map(|operands| {
        starting_with(Drive {
            in_valid: Some(offered),
            operands: Some(operands),
            ..moving
        })
    });
    let valid = runs[0].value(graph, last, ports.out_valid);
    handshake.assuming(
        graph,
        offered,
        valid,
        format!("an operand has no result after {last} clocks"),
    );
    handshake.assuming(
        graph,
        !offered,
        !valid,
        "a result comes that has no operand".to_owned(),
    );
    let [first, second] = runs
        .each_mut()
        .map(|run| run.word(graph, last, &ports.results));
    let order = ports.order(graph, &operands, [&first, &second]);
    Ok(Properties { handshake, order })
}

/// `buffer` is the registers that are not the pipeline's own.
fn one_clock(ports: &Ports, buffer: &[Bit], graph: &mut Graph, claims: &mut Claims<String>) {
    let registers = ports.netlist.registers();
    let (state, operands) = (
        graph.free_word(registers.len()),
        graph.free_word(ports.operands.len()),
    );
    let (in_valid, out_ready) = (Some(graph.free()), graph.free());
    let [mut run, mut moving] = [out_ready, Bit::HIGH].map(|ready| {
        ports.starting_in(
            &state,
            Drive {
                reset: false,
                in_valid,
                out_ready: Some(ready),
                operands: Some(&operands),
            },
        )
    });
    let [in_ready, out_valid] =
        [ports.in_ready, ports.out_valid].map(|port| run.value(graph, 0, port));
    let has_room = graph.or(out_ready, !out_valid);
    let wrong = "the input is not ready exactly when the last stage is empty or is being taken";
    claims.always(!graph.xor(in_ready, has_room), wrong.to_owned());

    let outputs = [&ports.results[..], &[ports.out_valid]].concat();
    let (own, other) = (
        run.word(graph, 0, &outputs),
        ports
            .starting_in(
                &state,
                Drive {
                    out_ready: Some(Bit::LOW),
                    ..Drive::default()
                },
            )
            .word(graph, 0, &outputs),
    );
    claims.always(
        graph.equal(&own, &other),
        "a result or its valid changes with the inputs, within a clock".to_owned(),
    );

    for ((register, name), &now) in registers.iter().zip(&state) {
        if buffer
            .iter()
            .any(|own| own == register || *own == !*register)
        {
            continue;
        }
        let (next, moved) = (
            run.value(graph, 1, *register),
            moving.value(graph, 1, *register),
        );
        let (stays, moves) = (!graph.xor(next, now), !graph.xor(next, moved));
        claims.assuming(
            graph,
            !in_ready,
            stays,
            format!("`{name}` changes while the pipeline is stalled"),
        );
        claims.assuming(
            graph,
            in_ready,
            moves,
            format!("`{name}` does not move on with the pipeline"),
        );
    }
}

/// Claims that the AXI output is a buffer of one result, which a result passes straight through when
/// it can. Gives the pipeline behind it, and the buffer's registers.
fn behind_buffer<'a>(
    outer: &Ports<'a>,
    graph: &mut Graph,
    claims: &mut Claims<String>,
) -> Result<(Ports<'a>, Vec<Bit>), Obstacle> {
    let netlist = outer.netlist;
    let (full, waiting) = (netlist.bit("skid.full")?, netlist.signal("skid.waiting")?);
    let inner = Ports {
        out_valid: netlist.bit("skid.in_valid")?,
        out_ready: !full,
        results: netlist.signal("skid.in_data")?.to_vec(),
        ..outer.clone()
    };
    let buffer = [waiting, &[full]].concat();
    // In the Verilog, Yosys may have dropped the registers of constant bits.
    let is_kept = |&bit: &Bit| netlist.is_register(bit) || bit.is_constant();
    if !buffer.iter().all(is_kept) || waiting.len() != inner.results.len() {
        return Err(Obstacle::Structure(
            "`skid` does not hold one result".to_owned(),
        ));
    }
    let mut reset = outer.starting_in(
        &[],
        Drive {
            reset: true,
            ..Drive::default()
        },
    );
    claims.always(
        !reset.value(graph, 1, full),
        "a result stays in the output buffer through a reset".to_owned(),
    );

    let mut run = outer.starting_in(&[], Drive::default());
    let [is_full, offered, shown, taken] =
        [full, inner.out_valid, outer.out_valid, outer.out_ready]
            .map(|bit| run.value(graph, 0, bit));
    let has_result = graph.or(is_full, offered);
    let (is_left, will_be_full) = (graph.and(has_result, !taken), run.value(graph, 1, full));
    claims.always(
        !graph.xor(shown, has_result),
        "`m_axis_tvalid` does not say whether there is a result".to_owned(),
    );
    claims.always(
        !graph.xor(will_be_full, is_left),
        "the output buffer loses or repeats a result".to_owned(),
    );
    let (held, passing) = (
        run.word(graph, 0, waiting),
        run.word(graph, 0, &inner.results),
    );
    let oldest = Vec::from_iter(
        held.iter()
            .zip(passing)
            .map(|(&held, passing)| graph.select(is_full, held, passing)),
    );
    let (results, kept) = (
        run.word(graph, 0, &outer.results),
        run.word(graph, 1, waiting),
    );
    let (is_shown, is_kept) = (graph.equal(&results, &oldest), graph.equal(&kept, &oldest));
    claims.assuming(
        graph,
        has_result,
        is_shown,
        "the ports do not show the oldest result".to_owned(),
    );
    claims.assuming(
        graph,
        is_left,
        is_kept,
        "a result in the output buffer does not hold still".to_owned(),
    );
    Ok((inner, buffer))
}
