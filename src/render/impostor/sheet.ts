/** What an atlas knows of one clip from one band. */
export class _Sheet extends RefCounted {
  slot: int;
  band: int;
  wanted_frame: int = 0;
  /** Where the atlas has it, or -1. */
  first_line: int = -1;
  /** Its size, once it has been drawn. -1 before that, and 0 if it cannot be. */
  lines: int = -1;
  /** The mean area of its tiles, in texels. */
  area: int = 0;
  /** The last frame in which the budget had no room for it, or -1. */
  refused_frame: int = -1;

  constructor(clip_slot: int, seen_from: int) {
    super();
    this.slot = clip_slot;
    this.band = seen_from;
  }

  is_there(): boolean {
    return this.first_line >= 0;
  }

  /** Whether it is still to be drawn, and may well find room. */
  is_pending(): boolean {
    return !this.is_there() && this.lines !== 0 && this.refused_frame < 0;
  }
}
