// The memory behind a packed array.

export const HEADER_BYTES = 12;
/** The allocator gives a little under 1 GiB at most. */
export const MOST_BYTES: u64 = 1000 << 20;

/** The hosts read the first two fields of a result. */
@unmanaged
export class Block {
  data: usize = 0;
  /** In items. */
  length: u32 = 0;
  /** In bytes. */
  room: u32 = 0;
}

/** The build keeps this from being inlined, and finds it by its name. */
export function enlarge(block: Block, bytes: u64): void {
  if (bytes > MOST_BYTES) unreachable();
  const room = u32(min(max(bytes, u64(block.room) + (block.room >> 1)), MOST_BYTES));
  block.data = block.data ? heap.realloc(block.data, room) : heap.alloc(room);
  block.room = room;
}
