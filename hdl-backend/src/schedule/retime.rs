//! Moves tasks to later stages, so that the values that wait are the narrow ones.
//!
//! The registers of a run of bits number its width times the stages from its maker to its last
//! reader. That is linear in the stages, and every rule has the form `later ≥ earlier + gap`
//! (Leiserson and Saxe). So from the earliest schedule, delaying the best set of tasks by one stage
//! again and again ends at the least cost.

use std::collections::BTreeMap;

use super::closure::best_closure;
use super::delay::Delay;
use super::tasks::{Role, Tasks};

/// Rules looked at, in all. A design that needs more keeps the schedule that it has by then.
const MOST_WORK: usize = 4_000_000;
/// What a bit costs for each stage that it waits, and what more from the second stage on: the first
/// register shares a cell with the logic before it.
const PRICES: [i64; 2] = [1, 3];
const FIXED: i64 = i64::MIN / 8;

struct Rule {
    earlier: usize,
    later: usize,
    gap: i64,
}

/// The variables are the stages of the tasks, and then the stage that each run of bits lasts until.
struct Problem {
    values: Vec<i64>,
    /// What is saved when a variable rises by one.
    gains: Vec<i64>,
    rules: Vec<Rule>,
}

/// By task: its readers, each with the position of the read.
type Readers = Vec<Vec<(usize, usize)>>;

impl Problem {
    fn require(&mut self, earlier: usize, later: usize, gap: i64) {
        self.rules.push(Rule {
            earlier,
            later,
            gap,
        });
    }

    /// A register must lie on each path from `source` that is too long. Gives the work done.
    fn keep_clock(&mut self, tasks: &Tasks, readers: &Readers, source: usize, clock: u64) -> usize {
        let (mut frontier, mut work) = (BTreeMap::new(), 0);
        let mut pass_on = |frontier: &mut BTreeMap<usize, Delay>, number: usize, delay| {
            work += readers[number].len();
            for &(reader, position) in &readers[number] {
                let known = frontier.entry(reader).or_default();
                *known = known.latest(tasks.all[reader].reads[position].arrival(delay));
            }
        };
        // The paths from a block RAM begin after its own register, which may be the last.
        let launch = tasks.all[source].launch;
        match launch {
            0 => frontier.extend([(source, Delay::default())]),
            _ => pass_on(&mut frontier, source, Delay::of(launch)),
        }
        while let Some((number, before)) = frontier.pop_first() {
            let task = &tasks.all[number];
            if task.overruns(before, clock) {
                let is_second = launch > 0 && task.role != Role::Port;
                self.require(source, number, 1 + i64::from(is_second));
            } else if !task.is_registered {
                pass_on(&mut frontier, number, before.through(task.cost));
            }
        }
        work
    }

    fn price_waiting(&mut self, tasks: &Tasks, readers: &Readers, source: usize) {
        let bits = |&(reader, position): &(usize, usize)| &tasks.all[reader].reads[position].bits;
        let ends = readers[source].iter().map(bits);
        let mut ends = Vec::from_iter(ends.flat_map(|bits| [bits.start, bits.end]));
        ends.sort();
        ends.dedup();
        let has_cell = tasks.all[source].cost.alone() > 0;
        for run in ends.windows(2) {
            let users = (readers[source].iter()).filter(|read| bits(read).contains(&run[0]));
            let users = Vec::from_iter(users.map(|read| read.0));
            let Some(last) = users.iter().map(|&user| self.values[user]).max() else {
                continue;
            };
            for (price, free) in PRICES.into_iter().zip([0, has_cell.into()]) {
                let (until, price) = (self.values.len(), price * (run[1] - run[0]) as i64);
                self.values.push(last.max(self.values[source] + free));
                self.gains.push(-price);
                self.gains[source] += price;
                self.require(source, until, free);
                users.iter().for_each(|&user| self.require(user, until, 0));
            }
        }
    }

    /// Raises the variables that save most together. `false` if none do.
    fn improve(&mut self) -> bool {
        let tight = (self.rules.iter())
            .filter(|rule| self.values[rule.later] == self.values[rule.earlier] + rule.gap);
        let raised = best_closure(&self.gains, tight.map(|rule| (rule.earlier, rule.later)));
        raised.iter().for_each(|&number| self.values[number] += 1);
        !raised.is_empty()
    }
}

/// No path grows longer than `clock`. The ports keep their stages, and so does the table of
/// `--arch table`, since registers do most good after its RAM.
pub fn retime(tasks: &Tasks, stages: &mut [u64], clock: u64) {
    let gain = |role| match role {
        Role::Port | Role::Table => FIXED,
        Role::Logic | Role::Ram | Role::Step => 0,
    };
    let mut problem = Problem {
        values: stages.iter().map(|&stage| stage as i64).collect(),
        gains: tasks.all.iter().map(|task| gain(task.role)).collect(),
        rules: Vec::new(),
    };
    let mut readers: Readers = vec![Vec::new(); stages.len()];
    for (number, task) in tasks.all.iter().enumerate() {
        for (position, read) in task.reads.iter().enumerate() {
            let source = &tasks.all[read.task];
            readers[read.task].push((number, position));
            problem.require(read.task, number, source.is_registered.into());
            if source.role == Role::Step && task.role == Role::Step {
                problem.require(number, read.task, -1);
            }
        }
    }
    for &(product, sum) in &tasks.block_sums {
        problem.require(sum, product, -1);
    }
    let mut work = 0;
    for source in 0..stages.len() {
        work += problem.keep_clock(tasks, &readers, source, clock);
        if work + problem.rules.len() > MOST_WORK {
            return;
        }
        problem.price_waiting(tasks, &readers, source);
    }
    while work < MOST_WORK && problem.improve() {
        work += problem.rules.len();
    }
    for (stage, &value) in stages.iter_mut().zip(&problem.values) {
        *stage = value as u64;
    }
}
