//! The decimal root: `nth_root`, and `decimal_root` around it.
//!
//! Some variables are in no register. `radicand` is the value of the blocks that have been taken, and
//! `root` that of the digits that have been handed over: each grows by Horner's rule in the very clock in
//! which the BCD registers shift. `prefix` is the part of `radicand` that has reached the remainder. With
//! R the root and m the product of the bases since its last digit, the invariant is
//!
//! m Rᵉ ≤ prefix < m (R + 1)ᵉ,  remainder = prefix − Qᵉ for the trial root Q,  and each term has its value.

mod block;
mod chart;
mod rows;

use num_bigint::BigInt;

use super::super::formula::{Fact, Formula, number, unsigned};
use super::super::model::{Control, Edge, Field, Model, Point, Shown};
use chart::{Block, Phase, State, Work};
use radicand_hdl::circuit::Shape;

pub struct Decimal {
    exponent: u64,
    length: u64,
    /// The number of blocks, and of digits in the root.
    count: u64,
    has_handshake: bool,
    widths: Vec<u64>,
    /// The variables. The remainder's sign is part of the control's state.
    terms: Vec<Formula>,
    magnitude: Formula,
    block: Vec<Formula>,
    blocks: Formula,
    earlier: Formula,
    is_last: Formula,
    spoiled: Formula,
    taken: Formula,
    given: Formula,
    clocks: Formula,
    radicand: Formula,
    prefix: Formula,
    root: Formula,
}

fn power(base: u64, exponent: u64) -> BigInt {
    BigInt::from(base).pow(exponent as u32)
}

impl Decimal {
    /// For a radicand of `length` digits.
    pub fn new(exponent: u64, length: u64, has_handshake: bool) -> Self {
        let count = length.div_ceil(exponent);
        let (widths, bits) = (rows::widths(exponent, count), 4 * exponent * count);
        let term = |k: u64| unsigned(&format!("term_{k}"), widths[k as usize - 1]);
        let digit = |place| unsigned(&format!("digit_{place}"), 4);
        let count_bits = u64::from(count.ilog2()) + 1;
        Self {
            exponent,
            length,
            count,
            has_handshake,
            terms: (1..exponent).map(term).collect(),
            magnitude: unsigned("remainder", widths[exponent as usize - 1] - 1),
            block: (0..exponent).map(digit).collect(),
            blocks: unsigned("blocks", bits),
            earlier: unsigned("earlier_digits", 4 * count),
            is_last: unsigned("last_block", 1),
            spoiled: unsigned("spoiled", 1),
            taken: unsigned("blocks_taken", count_bits),
            given: unsigned("digits_given", count_bits),
            clocks: unsigned("clocks", 64),
            radicand: unsigned("radicand", bits),
            prefix: unsigned("prefix", bits),
            root: unsigned("root", 4 * count),
            widths,
        }
    }

    fn operand(&self) -> Formula {
        unsigned(
            if self.has_handshake {
                "in_radicand"
            } else {
                "N"
            },
            4 * self.length,
        )
    }

    fn sign_weight(&self, is_above: bool) -> Formula {
        number(BigInt::from(is_above) << self.magnitude.range().shape().width)
    }

    fn remainder(&self, state: State) -> Formula {
        self.magnitude.clone() - &self.sign_weight(state.is_above)
    }

    /// The blocks that are still to come, the next one highest, and how many have been taken.
    fn source(&self, state: State) -> (Formula, Formula) {
        match state.block {
            Block::Fresh => (self.operand(), number(0)),
            _ => (self.blocks.clone(), self.taken.clone()),
        }
    }

    /// The root with one more digit.
    fn appended(&self, digit: u64) -> Formula {
        self.root.clone() * &number(10) + &number(digit)
    }

    fn clocks_per_digit(&self) -> u64 {
        7 * self.exponent - 5
    }

    /// A field of `nth_root`.
    fn inside(&self, field: Field) -> Field {
        let path = if self.has_handshake { "core." } else { "" };
        let signal = format!("{path}{}", field.signal);
        Field { signal, ..field }
    }

    fn control_fields(state: State) -> Vec<Field> {
        let is_offered = state.handed_over().is_some() || state.phase == Phase::Finished;
        let is_loaded = matches!(state.block, Block::InHand | Block::Spent);
        let mut fields = vec![
            Field::control("core.phase", state.phase as i64),
            Field::control("core.fresh", (state.block == Block::Fresh).into()),
            Field::control("core.loaded", is_loaded.into()),
            Field::control("core.offered", is_offered.into()),
        ];
        if state.block != Block::Fresh {
            fields.push(Field::control("core.beat", state.beat as i64));
            fields.push(Field::control("core.rising", state.is_rising.into()));
        }
        if state.phase == Phase::Quintupling {
            fields.push(Field::control("core.trial", 5));
        }
        if state.phase == Phase::Searching {
            fields.push(Field::control(
                "core.last_digit",
                (state.block == Block::Spent).into(),
            ));
        }
        fields.extend(
            state
                .trial
                .map(|trial| Field::control("core.trial", trial as i64)),
        );
        fields
    }

    /// The last step may leave row 1 at −1, so the terms count only until then.
    fn terms_in(&self, state: State) -> &[Formula] {
        match state.phase {
            Phase::Finished => &[],
            _ => &self.terms,
        }
    }

    fn fields(&self, state: State) -> Vec<Field> {
        let (mut fields, (blocks, taken)) = (Self::control_fields(state), self.source(state));
        fields.push(Field::control("started", 1));
        fields.push(Field::whole("earlier_digits", self.earlier.clone()));
        if state.block != Block::Spent {
            fields.push(Field::whole("blocks", blocks));
            fields.push(Field::whole(
                "blocks_left",
                number(self.count as i64 - 2) - &taken,
            ));
        }
        if state.block == Block::InHand {
            fields.push(Field::whole("core.last_block", self.is_last.clone()));
            fields.extend((1..).zip(&self.block).map(|(place, digit)| {
                let signal = format!("core.current_block.each_digit_n{place}_digit");
                Field::whole(&signal, digit.clone())
            }));
        }
        if state.block != Block::Fresh {
            fields.push(Field::whole("core.spoiled", self.spoiled.clone()));
            let row = |(position, value): (usize, &Formula)| {
                let lowest = self.widths[..position].iter().sum();
                Field::part(
                    "core.datapath.rows",
                    lowest,
                    self.widths[position],
                    value.clone(),
                )
            };
            fields.extend(self.terms_in(state).iter().enumerate().map(row));
            fields.push(row((self.terms.len(), &self.remainder(state))));
        }
        let mut fields = Vec::from_iter(fields.into_iter().map(|field| self.inside(field)));
        fields.extend(self.has_handshake.then(|| Field::control("idle", 0)));
        fields
    }

    fn variables(&self, state: State) -> Vec<Formula> {
        let mut variables = vec![&self.earlier];
        if state.block != Block::Fresh {
            variables.extend([&self.magnitude, &self.spoiled, &self.taken, &self.given]);
            variables.extend([&self.clocks, &self.radicand, &self.prefix, &self.root]);
            variables.extend(self.terms_in(state));
        }
        if matches!(state.block, Block::InHand | Block::Wanted) {
            variables.push(&self.blocks);
        }
        if state.block == Block::InHand {
            variables.extend(self.block.iter().chain([&self.is_last]));
        }
        variables.into_iter().cloned().collect()
    }

    /// How far the work has come. This bounds the root and the radicand, and so every register.
    fn progress(&self, state: State) -> Vec<Fact> {
        let (count, one) = (number(self.count), number(1));
        let is_ahead = state.block == Block::InHand && state.trial.is_some();
        let ahead = number(1 + u8::from(is_ahead));
        let mut facts = vec![
            self.taken.equals(&(self.given.clone() + &ahead)),
            match state.block {
                Block::Spent => self.taken.equals(&count),
                Block::Wanted => self.taken.below(&count),
                Block::Fresh | Block::InHand => self.taken.at_most(&count),
            },
        ];
        if state.block == Block::InHand {
            let is_last = count.at_most(&self.taken).choose(&one, &number(0));
            facts.push(self.is_last.equals(&is_last));
        }
        let first_block = power(10, self.length - self.exponent * (self.count - 1));
        let later_blocks =
            (self.taken.clone() - &one).as_exponent(power(10, self.exponent), self.count - 1);
        let earlier_clocks = self.given.clone() * &number(self.clocks_per_digit());
        facts.extend([
            self.root
                .below(&self.given.as_exponent(10.into(), self.count - 1)),
            self.radicand.below(&(later_blocks * &number(first_block))),
            self.clocks
                .at_most(&(earlier_clocks + &number(state.clocks(self.exponent)))),
        ]);
        facts
    }

    fn invariant(&self, state: State) -> Vec<Fact> {
        let (exponent, one) = (self.exponent, number(1));
        let root = state
            .handed_over()
            .map_or(self.root.clone(), |it| self.appended(it));
        let doubled_plus = |added: u8| (&root << 1) + &number(added);
        // The trial root as the operation began, and the product of the bases until then.
        let (trial_root, before) = match state.phase {
            Phase::Doubling => (root.clone() + &number(state.is_above), BigInt::ONE),
            Phase::TryingFive => (
                doubled_plus(2 * u8::from(!state.is_rising)),
                power(2, exponent),
            ),
            Phase::Quintupling => (doubled_plus(1), power(2, exponent)),
            _ => (self.appended(state.trial.unwrap_or(0)), power(10, exponent)),
        };
        let since = match state.work() {
            Work::Scaling(base) => power(base, state.beat),
            _ => BigInt::ONE,
        };
        let scale = number(before * &since);
        let bounds = match state.digit() {
            Some(digit) => [digit, digit + 1].map(|it| self.appended(it).power(exponent)),
            None => [root.clone(), root + &one].map(|it| it.power(exponent) * &scale),
        };
        let subtracted = trial_root.power(exponent) * &number(since);
        let mut facts = self.progress(state);
        facts.extend([
            bounds[0].at_most(&self.prefix),
            self.prefix.below(&bounds[1]),
            self.remainder(state)
                .equals(&(self.prefix.clone() - &subtracted)),
        ]);
        let meanings = rows::meanings(state, exponent, &trial_root);
        let terms = self.terms_in(state).iter().zip(&meanings);
        facts.extend(terms.map(|(term, meaning)| term.equals(meaning)));
        if state.block == Block::InHand {
            // A block that has come during the search has not been scaled yet.
            let scale = if state.trial.is_some() { one } else { scale };
            let whole =
                self.prefix.clone() * &number(power(10, exponent)) + &block::value(&self.block);
            facts.push(whole.equals(&(self.radicand.clone() * &scale)));
        } else {
            // Each half of this equation holds only because both sides are whole.
            facts.extend([
                self.prefix.at_most(&self.radicand),
                self.radicand.at_most(&self.prefix),
            ]);
        }
        facts
    }

    /// The variables that a clock changes, but for the remainder, each with its new value. Also the feed.
    fn changes(&self, state: State) -> (Vec<(&Formula, Formula)>, Formula) {
        let (mut changes, mut feed, one) = (Vec::new(), number(0), number(1));
        let is_fresh = state.block == Block::Fresh;
        let so_far = |variable: &Formula| {
            if is_fresh {
                number(0)
            } else {
                variable.clone()
            }
        };
        changes.push((&self.clocks, so_far(&self.clocks) + &one));
        if is_fresh {
            let cleared = [&self.given, &self.prefix, &self.root]
                .into_iter()
                .chain(&self.terms[1..]);
            changes.extend(cleared.map(|variable| (variable, number(0))));
            changes.push((&self.terms[0], one.clone()));
        } else {
            changes.extend(self.terms.iter().zip(rows::next_terms(state, &self.terms)));
        }
        if is_fresh || state.block == Block::Wanted {
            let ((blocks, taken), block_bits) = (self.source(state), 4 * self.exponent);
            let rest = block_bits * (self.count - 1);
            let digit = |place| blocks.high(rest + 4 * place).low(4);
            let digits = Vec::from_iter((0..self.exponent).map(digit));
            let shifted = so_far(&self.radicand) * &number(power(10, self.exponent));
            let is_last = number(self.count - 1).at_most(&taken);
            changes.extend([
                (&self.radicand, shifted + &block::value(&digits)),
                (&self.spoiled, block::spoils(&digits, so_far(&self.spoiled))),
                (&self.blocks, &blocks.low(rest) << block_bits),
                (&self.is_last, is_last.choose(&one, &number(0))),
                (&self.taken, taken + &one),
            ]);
            changes.extend(self.block.iter().zip(digits));
        }
        if let Work::Scaling(base) = state.work() {
            let digits;
            (digits, feed) = block::scaled(&self.block, base);
            changes.push((&self.prefix, self.prefix.clone() * &number(base) + &feed));
            changes.extend(self.block.iter().zip(digits));
        }
        if let Some(digit) = state.handed_over() {
            changes.extend([
                (&self.earlier, self.in_bcd(digit)),
                (&self.root, self.appended(digit)),
                (&self.given, self.given.clone() + &one),
            ]);
        }
        (changes, feed)
    }

    /// The latest digits that have been handed over, and then this one.
    fn in_bcd(&self, digit: u64) -> Formula {
        (&self.earlier.low(4 * (self.count - 1)) << 4) + &number(digit)
    }

    /// Adds the edges. `states` has the state of each point but the first, and gains those that are new.
    fn leave(&self, state: State, point: &mut Point, states: &mut Vec<State>) {
        let ((changes, feed), zero) = (self.changes(state), number(0));
        let remainder = match state.block {
            Block::Fresh => zero.clone(),
            _ => rows::next_remainder(state, &self.terms, &self.remainder(state), &feed),
        };
        let remainder = remainder.fitted_to(&Shape::signed(self.widths[self.terms.len()]).range());
        let has_sign = |is_above| {
            if is_above {
                remainder.below(&zero)
            } else {
                zero.at_most(&remainder)
            }
        };
        let has_flag = |is_last: bool| self.is_last.equals(&number(is_last));

        // Where only one way is open, the invariant must show that, and the gates may rely on it.
        let ends = state.beat == self.exponent - 1;
        let mut ways = vec![(Vec::new(), state.is_above, false)];
        match state.phase {
            Phase::Restoring if ends => ways[0].1 = false,
            Phase::Quintupling if ends && self.count == 1 => {
                point.promises.push(has_flag(true));
                ways[0].2 = true;
            }
            Phase::Quintupling if ends => {
                ways = Vec::from([false, true].map(|it| (vec![has_flag(it)], state.is_above, it)));
            }
            _ if ends && state.work() == Work::Stepping => {
                ways = Vec::from([false, true].map(|it| (vec![has_sign(it)], it, false)));
            }
            _ => {}
        }
        if ways.iter().all(|way| way.1 == ways[0].1) {
            point.promises.push(has_sign(ways[0].1));
        }
        if state.block == Block::Wanted {
            point.promises.push(self.taken.below(&number(self.count)));
        }
        for (guard, is_above, is_last) in ways {
            let next = state.next(self.exponent, is_above, is_last);
            if !states.contains(&next) {
                states.push(next);
            }
            let magnitude = (
                &self.magnitude,
                remainder.clone() + &self.sign_weight(is_above),
            );
            let variables = self.variables(next);
            let values = variables.iter().filter_map(|variable| {
                let mut changes = changes.iter().chain([&magnitude]);
                let change = changes.find(|change| change.0.name() == variable.name());
                Some((
                    variable.name()?,
                    change.map_or(variable, |it| &it.1).clone(),
                ))
            });
            let target = 1 + states.iter().take_while(|&&known| known != next).count();
            point.edges.push(Edge::new(guard, target, values));
        }
    }

    fn most_clocks(&self) -> u64 {
        self.count * self.clocks_per_digit() + self.exponent + 1
    }

    fn finish(&self, state: State, point: &mut Point) {
        let digit = state.digit().unwrap_or_default();
        let [power, next] = [digit, digit + 1].map(|it| self.appended(it).power(self.exponent));
        let remainder = self.magnitude.fitted(4 * self.length);
        point.promises = vec![
            power.at_most(&self.radicand),
            self.radicand.below(&next),
            self.magnitude.equals(&(self.radicand.clone() - &power)),
            self.taken.equals(&number(self.count)),
            self.given.equals(&number(self.count - 1)),
            self.clocks.at_most(&number(self.most_clocks())),
        ];
        let names = match self.has_handshake {
            true => ["out_root", "out_exact", "out_remainder", "out_error"],
            false => ["root", "is_power", "remainder", "invalid"],
        };
        let shown = [
            Shown::Number(self.in_bcd(digit)),
            Shown::Whether(remainder.equals(&number(0))),
            Shown::Number(remainder),
            Shown::Number(self.spoiled.clone()),
        ];
        point.ports = names.into_iter().zip(shown).collect();
    }

    pub fn model(&self) -> Model {
        let operands = vec![self.operand()];
        // Nothing clears the root's register: its old digits are shifted out.
        let start = Edge::new(Vec::new(), 1, [("earlier_digits", self.earlier.clone())]);
        let mut points = vec![Point::entry(&operands, Vec::new(), vec![start])];
        let earlier = Field::whole("earlier_digits", self.earlier.clone());
        points[0].fields.push(self.inside(earlier));

        let mut states = vec![State::default()];
        while let Some(&state) = states.get(points.len() - 1) {
            let trial = state.trial.map(|trial| format!(", digit {trial}"));
            let name = format!(
                "{:?}, beat {}{}",
                state.phase,
                state.beat,
                trial.unwrap_or_default()
            );
            let mut point = Point {
                name: format!("in the phase {}", name.to_lowercase()),
                state: self.variables(state),
                fields: self.fields(state),
                // A short first block has no great digits, and there may be no second before the last.
                may_be_unreachable: self.count <= 2 && self.length < self.count * self.exponent,
                ..Point::default()
            };
            if state.block != Block::Fresh {
                point.invariant = self.invariant(state);
            }
            match state.phase {
                Phase::Finished => self.finish(state, &mut point),
                _ => self.leave(state, &mut point, &mut states),
            }
            points.push(point);
        }

        let mut idle = Self::control_fields(State::default());
        idle.push(Field::control("started", 0));
        let (exponent, clocks) = (self.exponent, self.most_clocks());
        Model {
            control: match self.has_handshake {
                true => Control::Iterative {
                    idle: vec![Field::control("idle", 1)],
                },
                false => Control::Started { idle },
            },
            promise: format!(
                "R^{exponent} ≤ N < (R + 1)^{exponent} in BCD, with the remainder and the flags, after at most {clocks} clocks of work"
            ),
            operands,
            points,
            is_loop: true,
        }
    }
}
