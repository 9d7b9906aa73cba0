//! Values that several families number alike.

names! {
    /// How the projector is mounted.
    pub enum Orientation: u8 {
        FrontTable "front-table" = 0x40,
        FrontCeiling "front-ceiling" = 0x80,
        RearTable "rear-table" = 0x00,
        RearCeiling "rear-ceiling" = 0xc0,
    }

    /// Where to put the shutter.
    pub enum Shutter: u8 {
        Closed "closed" = 0,
        Open "open" = 1,
    }

    /// Where the shutter is. It is undetermined while it moves, and always on a projector that cannot tell.
    pub enum ShutterPosition: u8 {
        Closed "closed" = 0,
        Open "open" = 1,
        Undetermined "undetermined" = 2,
    }
}
