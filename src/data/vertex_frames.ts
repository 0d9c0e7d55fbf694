/** What a character with no skeleton stores: where each vertex is in each frame. layout.ts gives the bytes. */
export class _VertexFrames extends Resource {
  /** A vertex has its column's number, from 1, in CUSTOM1. */
  @export_storage column_count: int = 0;
  @export_storage frame_count: int = 0;
  @export_storage record_words: int = 0;
  /** The box that holds every offset. */
  @export_storage offset_range: AABB = AABB();
  @export_storage bytes: PackedByteArray = PackedByteArray();
}

export namespace _VertexFrames {
  /** 512 MiB, which is within what any device allows one texture. */
  export const MAX_BYTES: int = 536870912;
  /** A frame's number reaches the vertex shader as a float, on Compatibility one of 21 bits. */
  export const MAX_FRAMES: int = 1048576;
  /** A column's number is a float too. */
  export const MAX_COLUMNS: int = 16777215;
  /** The only joint of such a character's rig. */
  export const JOINT: string = 'root';
}
