import { _Rows } from '../math/rows';
import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';

/** A chain's joints, in the space of the first one's local pose. Turning that joint is rigid there, whatever is above it. */
export class _Limb extends RefCounted {
  /** From that space to the crowd's. */
  space: _Rows = new _Rows();
  root: _Vector = new _Vector();
  root_rotation: _Turn = new _Turn();
  middle: _Vector = new _Vector();
  middle_space: _Rows = new _Rows();
  end: _Vector = new _Vector();
  end_space: _Rows = new _Rows();
}
