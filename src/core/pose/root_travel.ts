import { _Quad } from '../math/quad';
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

  add_turn(added: _Quad): void {
    this.way.rotate_back(added);
    this.turn.multiply(this.turn, added);
    this.turn.unit();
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

export namespace _RootTravel {
  export const WORDS: int = 10;
}
