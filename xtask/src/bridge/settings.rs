//! What an image is built for.

use std::{env, fmt};

use barco_catalog::Model;
use barco_pjlink::Password;

use crate::Error;

#[derive(Default)]
pub struct Settings {
    /// `None` to detect it.
    pub model: Option<Model>,
    pub address: Option<u8>,
    pub baud: Option<u32>,
    pub name: Option<String>,
    pub password: Option<String>,
}

impl Settings {
    /// With the password of `BARCO_PASSWORD`, if that is set.
    pub fn new() -> Result<Self, Error> {
        let password = env::var_os("BARCO_PASSWORD").map(|it| it.to_string_lossy().into_owned());
        let password = password.filter(|password| !password.is_empty());
        password
            .as_deref()
            .map(Password::new)
            .transpose()
            .map_err(|it| format!("BARCO_PASSWORD: {it}"))?;
        Ok(Self { password, ..Self::default() })
    }

    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        match option {
            "--model" => self.model = Some(value.parse()?),
            "--address" => self.address = Some(value.parse().or(Err("give 0 to 255"))?),
            "--baud" => {
                let baud = value.parse().ok().filter(|baud| (300..=921_600).contains(baud));
                self.baud = Some(baud.ok_or("give a rate such as 9600")?);
            }
            _ if value.len() > 64 || value.contains(char::is_control) => {
                return Err("give one line of 64 bytes at most".into());
            }
            _ => self.name = Some(value.into()),
        }
        Ok(())
    }

    fn address_and_baud(&self) -> (u8, u32) {
        (
            self.address.unwrap_or(1),
            self.baud.or(self.model.map(Model::default_baud)).unwrap_or(9600),
        )
    }

    /// As the firmware reads them.
    pub fn text(&self) -> String {
        let (model, (address, baud)) =
            (self.model.map_or("", Model::name), self.address_and_baud());
        let (name, password) =
            (self.name.as_deref().unwrap_or("Barco"), self.password.as_deref().unwrap_or(""));
        format!("{model}\n{address}\n{baud}\n{name}\n{password}")
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (model, (address, baud)) =
            (self.model.map_or("any model", Model::title), self.address_and_baud());
        let password = if self.password.is_some() { "a" } else { "no" };
        write!(f, "{model} at address {address} and {baud} baud, with {password} password")
    }
}

pub fn made_up_password() -> Result<String, Error> {
    Ok(format!("{:016x}", getrandom::u64().map_err(|error| error.to_string())?))
}
