/** Where a node is: fixed to a joint, or to the character when `joint` is -1. */
export class _Anchor extends RefCounted {
  joint: int;
  offset: Transform3D;

  constructor(on_joint: int, at_offset: Transform3D) {
    super();
    this.joint = on_joint;
    this.offset = at_offset;
  }
}
