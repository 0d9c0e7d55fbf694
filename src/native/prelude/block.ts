// The memory behind a packed array.

export const HEADER_BYTES = 16;
/** The allocator gives a little under 1 GiB at most. */
export const MOST_BYTES: u64 = 1000 << 20;

/** A long array begins on a line of the processor's cache, so that a record lies in as few lines as it can. */
const LINE_BYTES: u32 = 64;
const LEAST_ALIGNED: u32 = 4096;

/** The hosts read the first two fields of a result. */
@unmanaged
export class Block {
  data: usize = 0;
  /** In items. */
  length: u32 = 0;
  /** In bytes. */
  room: u32 = 0;
  /** The bytes between the start of its allocation and `data`. */
  padding: u32 = 0;
}

/** The build keeps this from being inlined, and finds it by its name. */
export function enlarge(block: Block, bytes: u64): void {
  if (bytes > MOST_BYTES) unreachable();
  const room = u32(min(max(bytes, u64(block.room) + (block.room >> 1)), MOST_BYTES));
  const slack = room < LEAST_ALIGNED ? 0 : LINE_BYTES;
  const start = block.data ? heap.realloc(block.data - block.padding, room + slack) : heap.alloc(room + slack);
  const padding = slack === 0 ? 0 : (0 - u32(start)) & (LINE_BYTES - 1);
  if (padding !== block.padding) memory.copy(start + padding, start + block.padding, block.room);
  block.data = start + padding;
  block.padding = padding;
  block.room = room;
}
