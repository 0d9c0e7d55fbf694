/** The numbers of a transform, named by row and then by column. Column w is the origin. */
export class _Cells extends RefCounted {
  xx: float = 1.0;
  xy: float = 0.0;
  xz: float = 0.0;
  xw: float = 0.0;
  yx: float = 0.0;
  yy: float = 1.0;
  yz: float = 0.0;
  yw: float = 0.0;
  zx: float = 0.0;
  zy: float = 0.0;
  zz: float = 1.0;
  zw: float = 0.0;
}
