//! The subjects that all families share.

use core::fmt;

macro_rules! sections {
    ($($variant:ident $name:literal $about:literal,)*) => {
        /// What a row is about. The same thing is in the same section on every model, whatever its manual's
        /// [`Topic`](crate::Topic).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Section {
            $(#[doc = $about] $variant,)*
        }

        impl Section {
            /// Every section.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name on the command line: `geometry`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }
        }
    };
}

sections! {
    Power    "power"    "On and off, the shutter and picture mute.",
    Lamp     "lamp"     "The lamps' modes, output and hours.",
    Input    "input"    "Sources, their signals' timing, and image files.",
    Picture  "picture"  "Contrast, brightness and the like.",
    Color    "color"    "White point, gains and gamut.",
    Geometry "geometry" "Shape, position, blanking, warp and convergence.",
    Blend    "blend"    "Soft edges and their black levels.",
    Lens     "lens"     "The lens's motors and memories.",
    Pattern  "pattern"  "Test patterns.",
    Pip      "pip"      "Picture in picture: windows and layouts.",
    Stereo   "stereo"   "3D.",
    Audio    "audio"    "Sound.",
    Menus    "menus"    "Menus, logos, displays, keys and the remote control.",
    System   "system"   "Identity, connections and diagnosis.",
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
