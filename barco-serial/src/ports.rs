use std::{io, path::Path};

use serialport::SerialPortType;

/// A serial port of this machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// What to open.
    pub path: String,
    /// The maker and the product, if it is a USB adapter that tells them.
    pub description: Option<String>,
}

/// The serial ports of this machine, in order of their paths.
pub fn ports() -> io::Result<Vec<Port>> {
    // Without libudev, serialport panics where this folder is missing, as in some containers.
    if cfg!(target_os = "linux") && !Path::new("/sys/class/tty").is_dir() {
        return Ok(Vec::new());
    }
    let port = |info: serialport::SerialPortInfo| {
        let words: Vec<String> = match info.port_type {
            SerialPortType::UsbPort(usb) => {
                usb.manufacturer.into_iter().chain(usb.product).collect()
            }
            _ => Vec::new(),
        };
        Port { path: info.port_name, description: (!words.is_empty()).then(|| words.join(" ")) }
    };
    let mut ports: Vec<Port> = serialport::available_ports()?.into_iter().map(port).collect();
    ports.sort_by(|one, other| one.path.cmp(&other.path));
    Ok(ports)
}

/// The plain name of a Windows COM port, however it is written. It is `None` for any other path.
///
/// ```
/// for path in ["com10", "COM10:", r"\\.\COM10"] {
///     assert_eq!(barco_serial::com_name(path).unwrap(), "COM10");
/// }
/// assert_eq!(barco_serial::com_name("/dev/ttyUSB0"), None);
/// ```
pub fn com_name(path: &str) -> Option<String> {
    let prefixes = [r"\\.\", r"\\?\", "//./"];
    let name = prefixes.iter().find_map(|prefix| path.strip_prefix(prefix)).unwrap_or(path);
    let name = name.strip_suffix(':').unwrap_or(name).to_ascii_uppercase();
    name.strip_prefix("COM")?.parse::<u16>().is_ok().then_some(name)
}
