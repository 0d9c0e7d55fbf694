/** How far one instance's root has moved in the present step. */
export class _RootStep extends RefCounted {
  /** The clock up to which it is gathered. */
  time: float = 0.0;
  /** As AnimationMixer reports them: in the space of the root's parent, and with root_motion_local. */
  offset: Vector3 = Vector3.ZERO;
  local_offset: Vector3 = Vector3.ZERO;
  turn: Quaternion = Quaternion.IDENTITY;
  /** What has yet to be applied to the instance. The way is in the root's own space, after the turn. */
  way_left: Vector3 = Vector3.ZERO;
  turn_left: Quaternion = Quaternion.IDENTITY;

  has_way_left(): boolean {
    return this.way_left !== Vector3.ZERO || this.turn_left !== Quaternion.IDENTITY;
  }

  add(way: Vector3, new_local_offset: Vector3, new_turn: Quaternion): void {
    if (new_turn !== Quaternion.IDENTITY) {
      this.local_offset = gd.ops.mul(new_turn.inverse(), this.local_offset);
      this.way_left = gd.ops.mul(new_turn.inverse(), this.way_left);
      this.turn = gd.ops.mul(this.turn, new_turn).normalized();
      this.turn_left = gd.ops.mul(this.turn_left, new_turn).normalized();
    }
    this.local_offset = gd.ops.add(this.local_offset, new_local_offset);
    this.way_left = gd.ops.add(this.way_left, way);
  }

  /** What is left, in the root's own space, which then counts as applied. */
  take_left(): Transform3D {
    const change: Transform3D = Transform3D(Basis(this.turn_left), gd.ops.mul(this.turn_left, this.way_left));
    this.way_left = Vector3.ZERO;
    this.turn_left = Quaternion.IDENTITY;
    return change;
  }
}
