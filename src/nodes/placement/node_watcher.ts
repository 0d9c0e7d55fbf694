/** A hidden child that reports on its parent, which has no signal for a move. So nothing is polled. */
export class _NodeWatcher extends Node3D {
  moved = gd.signal<[watcher: Node3D]>();
  jumped = gd.signal<[watcher: Node3D]>();

  /** The instance that follows the parent, and its own yaw and scale. */
  id: int = -1;
  variation: Transform3D = Transform3D.IDENTITY;

  watch(node: Node3D): void {
    this.physics_interpolation_mode = Node.PHYSICS_INTERPOLATION_MODE_OFF;
    this.set_notify_transform(true);
    node.add_child(this, false, Node.INTERNAL_MODE_BACK);
  }

  _notification(what: int): void {
    if (!this.is_inside_tree()) return;
    if (what === Node3D.NOTIFICATION_TRANSFORM_CHANGED) this.moved.emit(this);
    else if (what === Node.NOTIFICATION_RESET_PHYSICS_INTERPOLATION) this.jumped.emit(this);
  }
}
