/** How far one instance's root has moved in the present step. */
export class _RootStep extends RefCounted {
  /** The clock up to which it is gathered. */
  time: float = 0.0;
  /** In the space of the root's parent, and in the root's own space at the end of the step. */
  offset: Vector3 = Vector3.ZERO;
  local_offset: Vector3 = Vector3.ZERO;
  turn: Quaternion = Quaternion.IDENTITY;
}
