/* QEMU's mps2-an385, with a quarter of the Pico's RAM, so that what runs here fits there. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 2048K
  RAM : ORIGIN = 0x20000000, LENGTH = 66K
}
