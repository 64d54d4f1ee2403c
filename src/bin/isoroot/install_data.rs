//! The manual pages and shell completions, made from the definition of the command line for CMake to install.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::{Shell, generate_to};

use crate::arguments::Arguments;

pub fn write(directory: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(directory)?;
    let whole = Arguments::command();
    // The completions would offer a hidden subcommand too.
    let visible = whole.get_subcommands().filter(|command| !command.is_hide_set()).cloned();
    let mut offered = clap::Command::new("isoroot").version(env!("CARGO_PKG_VERSION")).subcommands(visible);
    for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
        generate_to(shell, &mut offered, "isoroot", directory)?;
    }
    clap_mangen::generate_to(whole.disable_help_subcommand(true), directory)
}
