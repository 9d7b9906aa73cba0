//! The command line.

use std::{net::SocketAddr, path::PathBuf, time::Duration};

use barco_catalog::Model;
use barco_net::Endpoint;
use barco_projector::{closest_model, parse_baud, parse_time};
use clap::{Args, Parser, Subcommand, builder::PossibleValue};

use crate::notation::Notation;

const AFTER_HELP: &str = "\
Examples:
  barco -t sim:rlm status                 try it with no projector
  barco -t /dev/ttyUSB0 power on --wait
  barco -t 192.0.2.10 set contrast 48
  barco -m flm -a 0 encode --as crestron shutter close

BARCO_TARGET, BARCO_MODEL and BARCO_CONFIG give defaults for --target, --model and --config.

Exit status: 0 done, 2 bad usage or value, 3 refused, 4 no link or no answer,
5 an unreadable answer or input, 6 `check` found trouble, 1 anything else or mixed results.";

const SERVE_HELP: &str = "\
Without -t it serves every projector and group of barco.toml. Port 0 picks a free one.
To listen beyond this machine, set BARCO_PASSWORD or give --allow; OSC needs --allow.";

/// Control Barco projectors over RS232 and TCP
#[derive(Debug, Parser)]
#[command(name = "barco", bin_name = "barco", version, after_help = AFTER_HELP)]
#[command(subcommand_value_name = "VERB", subcommand_help_heading = "Verbs")]
pub struct Cli {
    #[command(subcommand)]
    pub job: Job,
    #[command(flatten, next_help_heading = "Options for every verb")]
    pub globals: Globals,
}

#[derive(Debug, Args)]
pub struct Globals {
    /// /dev/ttyUSB0, COM3, HOST, HOST:PORT, sim:MODEL, or a name or group from barco.toml; repeat it, or use commas
    #[arg(short, long, global = true)]
    pub target: Vec<String>,
    /// The model, or the name on the chassis (see `barco models`); without it, the projector is asked
    #[arg(short, long, global = true, value_parser = model)]
    pub model: Option<Model>,
    /// The projector's address [default: 0 on its own network port, otherwise 1]
    #[arg(short, long, global = true, value_parser = address)]
    pub address: Option<u8>,
    /// The baud rate [default: the model's]
    #[arg(long, global = true, value_name = "N", value_parser = baud)]
    pub baud: Option<u32>,
    /// One limit in place of every default time-out
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Where names and groups are [default: barco.toml here, or in your configuration folder]
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Print one JSON object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Show the bytes that go each way
    #[arg(long, global = true)]
    pub trace: bool,
    /// Send disruptive commands without asking
    #[arg(short, long, global = true)]
    pub yes: bool,
}

// Building every verb's arguments would take a fifth of a short run.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum Job {
    #[command(flatten)]
    Order(OrderArgs),
    /// Print each fault and warning, and nothing if all is well
    Check,
    /// Show a live table, or a line for each change when piped
    Watch {
        /// The pause between polls
        #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
        interval: Duration,
        /// Let go of the connection between polls, so that other programs can get in
        #[arg(long)]
        release: bool,
    },
    /// Serve the projectors by HTTP, PJLink and OSC
    #[command(after_help = SERVE_HELP)]
    Serve(ServeArgs),
    /// Save the settings and custom files
    Backup {
        /// The file; for several projectors, a folder
        file: PathBuf,
    },
    /// Put back what differs from a backup
    Restore {
        /// The file, or a folder with a file for each projector
        file: PathBuf,
        /// Only show what differs
        #[arg(long)]
        dry_run: bool,
        /// Only these sections and settings, such as picture,color; repeat it, or use commas
        #[arg(long, value_name = "NAME", value_delimiter = ',')]
        only: Vec<String>,
        /// Leave these sections and settings as they are, even if --only has them
        #[arg(long, value_name = "NAME", value_delimiter = ',')]
        except: Vec<String>,
    },
    /// Try every read, and save the answers for the project
    Survey {
        /// The file
        file: PathBuf,
    },
    /// Find projectors on the network
    Discover {
        /// Ask this address alone, in place of a broadcast on every interface
        #[arg(long, value_name = "ADDRESS[:PORT]")]
        to: Option<Endpoint>,
        /// Print entries for barco.toml
        #[arg(long)]
        toml: bool,
    },
    /// Find the protocol, baud rate and addresses on a serial line
    Scan {
        /// Print entries for barco.toml
        #[arg(long)]
        toml: bool,
    },
    /// List this machine's serial ports
    Ports,
    /// List the models, and the names on their chassis
    Models,
    /// List the commands
    Commands {
        /// Only those with this word in their name or description
        word: Option<String>,
    },
    /// Show a command's values, bytes and source
    Describe {
        /// The command
        name: String,
    },
    /// Print the bytes that a verb would send
    Encode {
        /// How to write them
        #[arg(long = "as", global = true, value_name = "NOTATION", value_enum, default_value_t)]
        notation: Notation,
        #[command(subcommand)]
        order: OrderArgs,
    },
    /// Explain frames or op lines, and mend wrong ones
    Decode {
        /// Bytes in any notation; without them, standard input is read
        #[arg(conflicts_with = "file")]
        text: Vec<String>,
        /// Read a text file, a binary capture, or Wireshark's pcap or pcapng file
        #[arg(long, value_name = "PATH")]
        file: Option<PathBuf>,
    },
    /// Serve simulated projectors, and print each one's target
    Sim(SimArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

// The verbs that can be sent or encoded. As a doc comment, this would replace the help of `encode`.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub enum OrderArgs {
    /// Show model, serial number, power, shutter, input, lamp hours, faults and warnings
    Status {
        /// Print a table for a spreadsheet
        #[arg(long)]
        csv: bool,
    },
    /// Switch on or off
    Power {
        /// Which
        #[arg(ignore_case = true, value_parser = ["on", "off"])]
        state: String,
        /// Return when it has warmed up or cooled down
        #[arg(long)]
        wait: bool,
        /// As --wait, for this long at most [default: --timeout, or else 300]
        #[arg(long, value_name = "SECONDS", value_parser = seconds)]
        wait_limit: Option<Duration>,
    },
    /// Open or close the shutter, or mute the picture where there is none
    Shutter {
        /// Which
        #[arg(ignore_case = true)]
        #[arg(value_parser = ["open".into(), PossibleValue::new("close").alias("closed"), "toggle".into()])]
        motion: String,
    },
    /// Select an input, or show which is selected
    Input {
        /// Its name or number (see `barco describe input`), or its name in barco.toml
        name: Option<String>,
    },
    /// Recall a preset of barco.toml, or list them
    Preset {
        /// Its name
        name: Option<String>,
    },
    /// Shift, zoom or focus the lens
    Lens {
        #[command(subcommand)]
        motion: LensMotion,
        /// How many steps
        #[arg(long, global = true, value_name = "N", default_value_t = 1)]
        #[arg(value_parser = clap::value_parser!(u16).range(1..))]
        steps: u16,
    },
    /// Read a setting
    Get(Read),
    /// Write a setting
    Set(Write),
    /// Step a setting up
    Inc(Step),
    /// Step a setting down
    Dec(Step),
    /// Read the lowest value of a setting
    Min(Read),
    /// Read the highest value of a setting
    Max(Read),
    /// Carry out an action
    Run(Write),
    /// Send a command that the catalog lacks; framing and checksum are added
    Raw {
        /// Command and data bytes in any notation, or a line like 'op bright ?'
        #[arg(required = true, allow_negative_numbers = true)]
        bytes: Vec<String>,
    },
}

#[derive(Debug, Args)]
pub struct Read {
    /// The command (see `barco commands`)
    pub name: String,
    /// Its arguments, and for `set` the value (see `barco describe NAME`)
    #[arg(value_name = "ARG", allow_negative_numbers = true)]
    pub words: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Write {
    #[command(flatten)]
    pub row: Read,
    /// Return when it has been carried out, on models that can tell
    #[arg(long)]
    pub wait: bool,
}

#[derive(Debug, Args)]
pub struct Step {
    #[command(flatten)]
    pub write: Write,
    /// How many steps
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    pub steps: u16,
}

#[derive(Debug, Args)]
pub struct ServeArgs {
    /// Where HTTP listens
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:4368")]
    pub listen: SocketAddr,
    /// Serve the first projector by PJLink here, and each next one on the following address
    #[arg(long, value_name = "ADDRESS[:PORT]", value_parser = pjlink_address)]
    pub pjlink: Option<SocketAddr>,
    /// Take OSC here, over UDP
    #[arg(long, value_name = "ADDRESS:PORT")]
    pub osc: Option<SocketAddr>,
    /// Send OSC's answers here too, and each change of state
    #[arg(long, value_name = "ADDRESS:PORT", requires = "osc")]
    pub osc_feedback: Option<SocketAddr>,
    /// Admit only senders in this network, such as 192.0.2.0/24; may be repeated
    #[arg(long, value_name = "NETWORK")]
    pub allow: Vec<barco_gateway::Network>,
    /// How often each projector is polled
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    pub interval: Duration,
    /// Let go of the connection between polls, so that other programs can get in
    #[arg(long)]
    pub release: bool,
}

fn pjlink_address(text: &str) -> Result<SocketAddr, &'static str> {
    let on_usual_port =
        |_| text.trim_matches(['[', ']']).parse().map(|ip| SocketAddr::new(ip, barco_pjlink::PORT));
    text.parse().or_else(on_usual_port).map_err(|_| "give an IP address, with or without a port")
}

#[derive(Debug, Args)]
pub struct SimArgs {
    /// The model, or the name on the chassis
    #[arg(value_name = "MODEL", value_parser = model)]
    pub simulated: Model,
    /// Where to listen; further projectors take the next ports [default: loopback, on the model's port]
    #[arg(long, value_name = "ADDRESS:PORT", conflicts_with = "pty")]
    pub listen: Option<SocketAddr>,
    /// Serve on a pseudo-terminal, as if on a serial port (not on Windows)
    #[arg(long)]
    pub pty: bool,
    /// How many projectors
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    pub count: u16,
}

#[derive(Debug, Subcommand)]
pub enum LensMotion {
    /// Move the picture
    Shift {
        /// Which way
        #[arg(ignore_case = true, value_parser = ["up", "down", "left", "right"])]
        direction: String,
    },
    /// Change the picture's size
    Zoom {
        /// Which way
        #[arg(ignore_case = true, value_parser = ["in", "out"])]
        direction: String,
    },
    /// Move the focus
    Focus {
        /// Which way
        #[arg(ignore_case = true, value_parser = ["near", "far"])]
        direction: String,
    },
}

pub fn model(name: &str) -> Result<Model, String> {
    name.parse().map_err(|unsupported| match model_hint(name) {
        Some(hint) => format!("there is no such model; {hint}"),
        None => format!("{unsupported}"),
    })
}

/// What to do about a `name` that is no model's. For a projector that is known to be unsupported, there is nothing.
pub fn model_hint(name: &str) -> Option<String> {
    Model::why_unsupported(name).is_none().then(|| match closest_model(name) {
        Some(close) => format!("did you mean `{}`?", close.name()),
        None => "`barco models` lists them".into(),
    })
}

fn baud(text: &str) -> Result<u32, &'static str> {
    parse_baud(text).ok_or("give a rate like 9600 or 115k2")
}

fn address(text: &str) -> Result<u8, &'static str> {
    let hex = text.strip_prefix("0x").map(|digits| u8::from_str_radix(digits, 16));
    hex.unwrap_or_else(|| text.parse()).map_err(|_| "an address is 0 to 255")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const LONGEST: Duration = Duration::from_secs(24 * 60 * 60);
    let length = parse_time(text).filter(|length| !length.is_zero() && *length <= LONGEST);
    length.ok_or("give a time like 0.5, 2s or 500ms, above 0 and up to a day")
}
