/** A cache line's worth of nothing. Between two lanes' objects, it keeps their threads from writing to one line. */
export class _Padding extends RefCounted {
  a: float = 0.0;
  b: float = 0.0;
  c: float = 0.0;
  d: float = 0.0;
  e: float = 0.0;
  f: float = 0.0;
  g: float = 0.0;
  h: float = 0.0;
}
