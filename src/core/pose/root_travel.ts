import { _Turn } from '../math/turn';
import { _Vector } from '../math/vector';

/** How far a root has moved over some time. */
export class _RootTravel extends RefCounted {
  /** In the space of the root's parent. */
  offset: _Vector = new _Vector();
  /** In the root's own space, after the turn. */
  way: _Vector = new _Vector();
  turn: _Turn = new _Turn();

  reset(): void {
    this.offset.put(0.0, 0.0, 0.0);
    this.way.put(0.0, 0.0, 0.0);
    this.turn.reset();
  }

  /** Goes on by a later travel. */
  follow_with(later_offset: _Vector, later_way: _Vector, later_turn: _Turn): void {
    if (!later_turn.is_identity()) {
      this.way.rotate_back(later_turn);
      this.turn.multiply(this.turn, later_turn);
      this.turn.unit();
    }
    this.offset.add(later_offset, 1.0);
    this.way.add(later_way, 1.0);
  }

  read(words: PackedFloat32Array, at: int): void {
    this.offset.read(words, at);
    this.way.read(words, at + 3);
    this.turn.read(words, at + 6);
  }

  write(words: PackedFloat32Array, at: int): void {
    this.offset.write(words, at);
    this.way.write(words, at + 3);
    this.turn.write(words, at + 6);
  }
}
