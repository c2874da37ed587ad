//! The block tests in SSE2, which every x86-64 processor has.

use std::arch::x86_64::{
    _mm_cmpeq_epi8, _mm_loadu_si128, _mm_min_epu8, _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8,
    _mm_setzero_si128, _mm_sub_epi8,
};

use super::{BLOCK, NameBytes, Stops};

#[inline(always)]
#[expect(unsafe_code, reason = "measured against the portable twin in docs/performance.md")]
pub(super) fn first_stop<const N: usize>(stops: Stops<N>, block: &[u8; BLOCK]) -> usize {
    // SAFETY: this module is compiled only with SSE2 enabled, and the load, which needs no
    // alignment, reads exactly the sixteen bytes of `block`.
    let hits = unsafe {
        let lanes = _mm_loadu_si128(block.as_ptr().cast());
        // Only the top bit of a lane counts, and a byte outside ASCII has it set already.
        let mut hits = if stops.non_ascii { lanes } else { _mm_setzero_si128() };
        for stop in stops.bytes {
            hits = _mm_or_si128(hits, _mm_cmpeq_epi8(lanes, _mm_set1_epi8(stop.cast_signed())));
        }
        if stops.controls {
            let capped = _mm_min_epu8(lanes, _mm_set1_epi8(0x1f));
            hits = _mm_or_si128(hits, _mm_cmpeq_epi8(lanes, capped));
        }
        _mm_movemask_epi8(hits)
    };
    (hits | 1 << BLOCK).trailing_zeros() as usize
}

#[inline(always)]
#[expect(unsafe_code, reason = "measured against the portable twin in docs/performance.md")]
pub(super) fn first_outside<const N: usize>(name: NameBytes<N>, block: &[u8; BLOCK]) -> usize {
    // SAFETY: as in `first_stop`.
    let members = unsafe {
        let splat = |byte: u8| _mm_set1_epi8(byte.cast_signed());
        let within = |lanes, first: u8, last: u8| {
            let offset = _mm_sub_epi8(lanes, splat(first));
            _mm_cmpeq_epi8(offset, _mm_min_epu8(offset, splat(last - first)))
        };
        let lanes = _mm_loadu_si128(block.as_ptr().cast());
        let lower_case = _mm_or_si128(lanes, splat(0x20));
        let mut members = _mm_or_si128(within(lower_case, b'a', b'z'), within(lanes, b'0', b'9'));
        for extra in name.0 {
            members = _mm_or_si128(members, _mm_cmpeq_epi8(lanes, splat(extra)));
        }
        _mm_movemask_epi8(members)
    };
    members.trailing_ones() as usize
}

#[inline(always)]
#[expect(unsafe_code, reason = "measured against the portable twin in docs/performance.md")]
pub(super) fn first_other(byte: u8, block: &[u8; BLOCK]) -> usize {
    // SAFETY: as in `first_stop`.
    let same = unsafe {
        let lanes = _mm_loadu_si128(block.as_ptr().cast());
        _mm_movemask_epi8(_mm_cmpeq_epi8(lanes, _mm_set1_epi8(byte.cast_signed())))
    };
    (!same | 1 << BLOCK).trailing_zeros() as usize
}
