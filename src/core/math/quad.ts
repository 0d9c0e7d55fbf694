/** The numbers of a vector or a quaternion. It is a class of its own because a script cannot name itself as a type. */
export class _Quad extends RefCounted {
  x: float = 0.0;
  y: float = 0.0;
  z: float = 0.0;
  w: float = 0.0;
}
