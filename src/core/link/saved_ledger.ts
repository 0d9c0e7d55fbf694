import { _Layout } from '../../data/layout';
import { _Agent } from '../agents/agent';
import { _Places } from '../space/places';
import { _Ledger } from './ledger';
import { _Link } from './link';
import { _Stance } from './stance';

/** The ledger in a saved state: the crowd's global rows, the ledger's words, the slopes, and the rows a step ago. */
export class _SavedLedger extends RefCounted {
  /** What `write` made. */
  words: PackedFloat32Array = PackedFloat32Array();
  _link: _Link;
  _places: _Places;

  constructor(link: _Link, places: _Places) {
    super();
    this._link = link;
    this._places = places;
  }

  write(): void {
    const ledger: _Ledger = this._link.ledger;
    this.words.clear();
    if (!ledger.is_kept) return;
    this.words.resize(_Layout.MATRIX_WORDS);
    this._link.stance.to_global.write(this.words, 0);
    this.words.append_array(ledger.words);
    this.words.append_array(ledger.slopes);
    if (this._places.previous.count > 0) this.words.append_array(this._places.previous.words);
    else this.words.append_array(this._places.rows);
  }

  accepts(words: PackedFloat32Array, tags: PackedInt32Array, count: int): boolean {
    const previous: int = _SavedLedger._find_previous(count);
    if (words.size() !== previous + count * _Layout.MATRIX_WORDS || tags.size() !== count * _Ledger.TAGS) return false;
    for (const word of words) if (!is_finite(word)) return false;
    for (const id of range(count)) {
      const mode: int = tags[id * _Ledger.TAGS + _Ledger.MODE];
      const flags: int = tags[id * _Ledger.TAGS + _Ledger.FLAGS];
      const at: int = _Layout.MATRIX_WORDS + id * _Ledger.WORDS;
      if (mode !== _Agent.MODE_ACTIVE && mode !== _Agent.MODE_HELD && mode !== _Agent.MODE_ABSENT) return false;
      if (flags < 0 || flags > _Ledger.ALL_FLAGS || words[at + _Ledger.SIZE] < 0.0) return false;
      for (const word of range(at + _Ledger.SCALE_X, at + _Ledger.WORDS))
        if (absf(words[word]) > _Stance.FARTHEST) return false;
    }
    return true;
  }

  read(words: PackedFloat32Array, tags: PackedInt32Array): void {
    const ledger: _Ledger = this._link.ledger;
    const slopes: int = _Layout.MATRIX_WORDS + ledger.count * _Ledger.WORDS;
    const previous: int = _SavedLedger._find_previous(ledger.count);
    this._link.stance.to_global.read(words, 0);
    this._link.stance.follow_space();
    ledger.words.clear();
    ledger.words.append_array(words.slice(_Layout.MATRIX_WORDS, slopes));
    ledger.slopes.clear();
    ledger.slopes.append_array(words.slice(slopes, previous));
    ledger.tags.clear();
    ledger.tags.append_array(tags);
    for (const id of range(ledger.count)) this._places.is_unsteered[id] = ledger.is_present(id) ? 0 : 1;
    this._link.outbox.forget_move_of_all();
    if (ledger.count === 0) return;
    this.words.clear();
    this.words.append_array(words.slice(previous, words.size()));
    this._places.keep_previous();
    this._places.previous.write(0, this.words, 0, ledger.count);
    this._link.mover.find_moving();
  }

  static _find_previous(count: int): int {
    return _Layout.MATRIX_WORDS + count * (_Ledger.WORDS + 2);
  }
}
