//! The file that an RP2040 takes when it is plugged in as a drive.

use object::{
    Endianness, Object, ObjectSection, SectionKind,
    elf::PT_LOAD,
    read::elf::{ElfFile32, ProgramHeader},
};

use crate::Error;

const FLASH: u32 = 0x1000_0000;
const PAGE: usize = 256;
const RP2040: u32 = 0xe48b_ff56;
const HAS_FAMILY: u32 = 0x2000;

pub struct Image {
    pub file: Vec<u8>,
    pub flash: usize,
    pub ram: u64,
}

pub fn convert(bytes: &[u8]) -> Result<Image, Error> {
    let (elf, mut flash) = (ElfFile32::<Endianness>::parse(bytes)?, Vec::new());
    let order = elf.endian();
    for segment in elf.elf_program_headers().iter().filter(|it| it.p_type(order) == PT_LOAD) {
        let data = segment.data(order, bytes).or(Err("a segment is cut off"))?;
        if !data.is_empty() {
            let start = segment.p_paddr(order).checked_sub(FLASH).filter(|&start| start < 2 << 20);
            let start = start.ok_or("a segment is not in the flash")? as usize;
            flash.resize(flash.len().max(start + data.len()), 0);
            flash[start..][..data.len()].copy_from_slice(data);
        }
    }
    let is_ram = |kind| matches!(kind, SectionKind::Data | SectionKind::UninitializedData);
    let ram = elf.sections().filter(|it| is_ram(it.kind())).map(|it| it.size()).sum();
    Ok(Image { file: blocks(&flash), flash: flash.len(), ram })
}

fn blocks(flash: &[u8]) -> Vec<u8> {
    let (count, mut file) = (flash.len().div_ceil(PAGE) as u32, Vec::new());
    for (number, page) in (0..).zip(flash.chunks(PAGE)) {
        let (end, address) = (file.len() + 508, FLASH + number * PAGE as u32);
        let header =
            [0x0a32_4655, 0x9e5d_5157, HAS_FAMILY, address, PAGE as u32, number, count, RP2040];
        file.extend(header.into_iter().flat_map(u32::to_le_bytes).chain(page.iter().copied()));
        file.resize(end, 0);
        file.extend(0x0ab1_6f30_u32.to_le_bytes());
    }
    file
}
