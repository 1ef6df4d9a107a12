//! The product as its users meet it: the command, the REPL and the library.

mod axis;
mod batch;
mod command_line;
mod diagnostics;
mod examples;
mod files;
mod floats;
mod fuzz;
mod hardware;
mod hardware_exports;
mod hardware_files;
mod language;
mod limits;
mod lists;
mod manual;
mod real_properties;
mod reals;
mod repl;
mod resilience;
mod roots;
mod sessions;
mod support;
mod terminal;
mod text;
mod warnings;
