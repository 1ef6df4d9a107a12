//! Whole functions, compiled and then simulated against the interpreter.

mod bounds;
mod devices;
mod exports;
mod faults;
mod features;
mod formulas;
mod generator;
mod inputs;
mod interpolated;
mod libraries;
mod mutants;
mod pipelines;
mod random_programs;
mod roms;
mod support;
mod tables;
mod traps;
mod verification;
