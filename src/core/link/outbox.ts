import { _Layout } from '../../data/layout';
import { _Agent } from '../agents/agent';
import { _Gaits } from '../gait/gaits';
import { _Journal } from '../space/journal';
import { _Places } from '../space/places';
import { _Roll } from '../space/roll';
import { _Change } from './change';
import { _Ledger } from './ledger';
import { _Stance } from './stance';
import { _Traits } from './traits';

/** Finds what scripts did to the instances since the navigator was last told. The journals say where to look. */
export class _Outbox extends RefCounted {
  /** What `gather` found: a record for each instance that changed. */
  changes: PackedFloat64Array = PackedFloat64Array();
  /** The instances whose groups or traits changed. */
  edits: _Journal = new _Journal();
  /** MODE_HELD or MODE_ABSENT where that goes for the whole crowd. */
  crowd_mode: int = _Agent.MODE_ACTIVE;
  /** While the editor previews, the rows as scripts and placements left them. Else empty. */
  homes: PackedFloat32Array = PackedFloat32Array();
  keeps_homes: boolean = false;
  _seen_moves: int = -1;
  _seen_edits: int = -1;
  _moves_all: boolean = false;
  _front_x: float = 0.0;
  _front_z: float = 1.0;
  _roll: _Roll;
  _places: _Places;
  _ledger: _Ledger;
  _traits: _Traits;
  _stance: _Stance;
  _gaits: _Gaits;

  constructor(roll: _Roll, places: _Places, ledger: _Ledger, traits: _Traits, stance: _Stance, gaits: _Gaits) {
    super();
    this._roll = roll;
    this._places = places;
    this._ledger = ledger;
    this._traits = traits;
    this._stance = stance;
    this._gaits = gaits;
  }

  may_have_changes(): boolean {
    const has_news: boolean = this._seen_moves !== this._places.moves.total || this._seen_edits !== this.edits.total;
    this._gaits.judge_touched();
    return has_news || this._gaits.changed.count > 0 || this._has_new_front();
  }

  /** Call after the navigator's own moves, which must not go back to it. There must have been no other changes. */
  pass_over_moves(): void {
    this._seen_moves = this._places.moves.total;
  }

  /** Call when the crowd's node has moved. */
  move_all(): void {
    this._moves_all = true;
    this.edits.note_all();
  }

  forget_move_of_all(): void {
    this._moves_all = false;
  }

  gather(): void {
    const moves: _Journal = this._places.moves;
    this.changes.clear();
    this._gaits.judge_touched();
    if (moves.is_lost(this._seen_moves) || this.edits.is_lost(this._seen_edits) || this._has_new_front()) {
      for (const id of range(this._ledger.count)) this._compare(id);
    } else {
      for (const position of range(this._seen_moves, moves.total)) this._compare(moves.id_at(position));
      for (const position of range(this._seen_edits, this.edits.total)) this._compare(this.edits.id_at(position));
      for (const place of range(this._gaits.changed.count)) this._compare(this._gaits.changed.ids[place]);
    }
    this._gaits.changed.clear();
    this._seen_moves = moves.total;
    this._seen_edits = this.edits.total;
    this._moves_all = false;
    this._front_x = this._gaits.front_x;
    this._front_z = this._gaits.front_z;
  }

  _has_new_front(): boolean {
    return this._front_x !== this._gaits.front_x || this._front_z !== this._gaits.front_z;
  }

  _compare(id: int): void {
    const ledger: _Ledger = this._ledger;
    if (id >= ledger.count) return;
    const tags: PackedInt32Array = ledger.tags;
    const tag: int = id * _Ledger.TAGS;
    const flags: int = tags[tag + _Ledger.FLAGS];
    const is_new: boolean = (flags & _Ledger.IS_NEW) !== 0;
    const can_stand: boolean = this._stance.measure(this._places.rows, id * _Layout.MATRIX_WORDS);
    const mode: int = can_stand && this._stance.has_space ? this._choose_mode(id) : _Agent.MODE_ABSENT;
    const old_mode: int = tags[tag + _Ledger.MODE];
    // As 32 bits with a sign.
    const groups: int = this._roll.groups[id] - ((this._roll.groups[id] >> 31) << 32);
    let kinds: int = is_new ? _Change.RESETS | _Change.PLACES : this._compare_rows(id);
    if (this.keeps_homes && kinds !== 0) this._keep_home(id);
    if (this._moves_all || (old_mode === _Agent.MODE_ABSENT && mode !== old_mode)) kinds = kinds | _Change.PLACES;
    if (!can_stand) kinds = kinds & _Change.RESETS;
    if (is_new || mode !== old_mode) kinds = kinds | _Change.SETS_MODE;
    if (is_new || groups !== tags[tag + _Ledger.GROUPS]) kinds = kinds | _Change.SETS_GROUPS;
    if (is_new ? this._traits.has_own(id) : flags !== 0) kinds = kinds | _Change.SETS_TRAITS;
    if (kinds === 0) return;
    tags[tag + _Ledger.MODE] = mode;
    tags[tag + _Ledger.GROUPS] = groups;
    tags[tag + _Ledger.FLAGS] = 0;
    this._places.is_unsteered[id] = mode === _Agent.MODE_ABSENT ? 1 : 0;
    if ((kinds & _Change.PLACES) !== 0 || mode === _Agent.MODE_ABSENT) ledger.stamp(id, _Ledger.MOVED);
    if ((kinds & (_Change.PLACES | _Change.SCALES)) !== 0) this._enter_stance(id);
    if (kinds !== _Change.SCALES) this._add(id, kinds, mode, groups);
  }

  _choose_mode(id: int): int {
    if (this.crowd_mode === _Agent.MODE_ABSENT || !this._roll.is_shown(id) || this._traits.is_out(id))
      return _Agent.MODE_ABSENT;
    const mode: int = this._gaits.mode_of(id);
    return mode === _Agent.MODE_ACTIVE ? this.crowd_mode : mode;
  }

  /** One that is only turned or scaled walks on. */
  _compare_rows(id: int): int {
    const rows: PackedFloat32Array = this._places.rows;
    const words: PackedFloat32Array = this._ledger.words;
    const stance: _Stance = this._stance;
    const at: int = id * _Ledger.WORDS;
    if (rows[at + 3] !== words[at + _Ledger.X] || rows[at + 7] !== words[at + _Ledger.Y]) return _Change.PLACES;
    if (rows[at + 11] !== words[at + _Ledger.Z]) return _Change.PLACES;
    const turn: float =
      absf(stance.face_x - words[at + _Ledger.FACE_X]) + absf(stance.face_z - words[at + _Ledger.FACE_Z]);
    if (turn > _Outbox.ROUNDING) {
      this._ledger.stamp(id, _Ledger.TURNED);
      return _Change.TURNS | _Change.SCALES;
    }
    const growth: float =
      absf(stance.scale.x - words[at + _Ledger.SCALE_X]) +
      absf(stance.scale.y - words[at + _Ledger.SCALE_Y]) +
      absf(stance.scale.z - words[at + _Ledger.SCALE_Z]);
    return growth > _Outbox.ROUNDING * stance.scale.length() ? _Change.SCALES : 0;
  }

  _enter_stance(id: int): void {
    const rows: PackedFloat32Array = this._places.rows;
    const words: PackedFloat32Array = this._ledger.words;
    const at: int = id * _Ledger.WORDS;
    words[at + _Ledger.X] = rows[at + 3];
    words[at + _Ledger.Y] = rows[at + 7];
    words[at + _Ledger.Z] = rows[at + 11];
    this._stance.scale.write(words, at + _Ledger.SCALE_X);
    words[at + _Ledger.FACE_X] = this._stance.face_x;
    words[at + _Ledger.FACE_Z] = this._stance.face_z;
    words[at + _Ledger.SIZE] = this._stance.size;
  }

  _keep_home(id: int): void {
    for (const word of range(id * _Layout.MATRIX_WORDS, (id + 1) * _Layout.MATRIX_WORDS))
      this.homes[word] = this._places.rows[word];
  }

  _add(id: int, kinds: int, mode: int, groups: int): void {
    const changes: PackedFloat64Array = this.changes;
    const at: int = changes.size();
    changes.resize(at + _Change.WORDS);
    changes[at + _Change.ID] = float(id);
    changes[at + _Change.KINDS] = float(kinds);
    changes[at + _Change.X] = this._stance.point.x;
    changes[at + _Change.Y] = this._stance.point.y;
    changes[at + _Change.Z] = this._stance.point.z;
    changes[at + _Change.FACE_X] = this._stance.face_x;
    changes[at + _Change.FACE_Z] = this._stance.face_z;
    changes[at + _Change.MODE] = float(mode);
    changes[at + _Change.GROUPS] = float(groups);
    for (const which of range(_Traits.IS_OUT)) changes[at + _Change.TRAITS + which] = this._traits.read(id, which);
  }
}

export namespace _Outbox {
  /** A heading or a scale that differs by less was not changed, but only rounded. */
  export const ROUNDING: float = 0.00001;
}
