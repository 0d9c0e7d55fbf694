import { _Ledger } from '../link/ledger';
import { _Traits } from '../link/traits';
import { _Glide } from '../space/glide';
import { _MovingCalls } from './moving_calls';

/** The calls by which a crowd's party keeps it in step with a navigator. */
export class _LinkCalls extends _MovingCalls {
  open_link(): void {
    this.link.open();
  }

  close_link(): void {
    this.link.close();
  }

  /** Takes an agent's MODE_ constant. */
  set_crowd_mode(mode: int): void {
    if (mode !== this.link.outbox.crowd_mode) this.link.outbox.edits.note_all();
    this.link.outbox.crowd_mode = mode;
  }

  /** Whether the navigator knows all that it needs to. `node` is where the crowd's node is in the world. */
  is_link_current(node: Transform3D): boolean {
    return !this.link.outbox.may_have_changes() && this.link.stance.is_in_space(node);
  }

  is_link_in_space(node: Transform3D): boolean {
    return this.link.stance.is_in_space(node);
  }

  /** The instances go with the node. It must be finite. */
  move_link(node: Transform3D): void {
    this.link.stance.to_global.take_transform(node);
    this.link.stance.follow_space();
    this.link.outbox.move_all();
  }

  /** What scripts have changed, for the navigator's `apply_changes`. */
  take_link_changes(): PackedFloat64Array {
    this.link.outbox.gather();
    return this.link.outbox.changes.duplicate();
  }

  /** Call as a step starts, with no changes left to take. Returns its number. */
  start_link_step(): int {
    this.link.ledger.next_step += 1;
    return this.link.ledger.next_step - 1;
  }

  note_ordered(ids: PackedInt32Array): void {
    const ledger: _Ledger = this.link.ledger;
    for (const id of ids) if (id >= 0 && id < ledger.count) ledger.stamp(id, _Ledger.ORDERED);
  }

  /** Returns whether any instance moved in the step before. */
  begin_motion(step: int): boolean {
    this.link.mover.begin(step);
    return this.link.mover.has_waiting();
  }

  /** Takes the step's records for the ids that come next, up to `end`. No changes may be left to take. */
  write_motion(records: PackedFloat32Array, end: int): void {
    const first_move: int = this.places.moves.total;
    this.link.mover.write(records, end);
    this.bounds.take_walk(first_move, this.link.mover.low, this.link.mover.high);
    this.link.outbox.pass_over_moves();
  }

  set_glide(lag: float, slope: float, first_waiting: int): void {
    const glide: _Glide = this.places.glide;
    glide.lag = lag;
    glide.slope = slope;
    glide.first_waiting = first_waiting;
  }

  /** The lag, its slope and the first id that waits. Empty while nothing glides. */
  read_glide(): PackedFloat64Array {
    const glide: _Glide = this.places.glide;
    this._numbers.clear();
    if (this.link.mover.is_at_rest()) return this._numbers.duplicate();
    this._numbers.append(glide.lag);
    this._numbers.append(glide.slope);
    this._numbers.append(float(glide.first_waiting));
    return this._numbers.duplicate();
  }

  /** Returns those that count, as the inbox's `news` has them. */
  receive_reports(reports: PackedInt32Array, crowds: PackedInt64Array, step: int): PackedInt64Array {
    this.link.inbox.receive(reports, crowds, step);
    return this.link.inbox.news.duplicate();
  }

  /** From now on, remembers where scripts and placements put each instance, whatever the navigator does. */
  keep_homes(): void {
    this.link.outbox.keeps_homes = true;
    this.link.mover.is_previewing = true;
    this.link.outbox.homes.clear();
    this.link.outbox.homes.append_array(this.places.rows);
  }

  /** No changes may be left to take, here and in the next. */
  read_homes(): PackedFloat32Array {
    return this.link.outbox.homes.duplicate();
  }

  return_home(): void {
    const was_placed: boolean = this.places.was_placed;
    if (this.roll.count > 0) this.places.set_rows(this.link.outbox.homes, 0, this.roll.count);
    this.places.was_placed = was_placed;
    this.link.outbox.keeps_homes = false;
    this.link.mover.is_previewing = false;
    this.link.outbox.homes.clear();
  }

  /** Empty where no instance has any, so that a state with no movement needs none. */
  save_traits(): PackedFloat64Array {
    const words: PackedFloat64Array = this.link.traits.words;
    let end: int = words.size();
    while (end > 0 && words[end - 1] === _Traits.UNSET) end -= 1;
    return words.slice(0, end + posmod(-end, _Traits.WORDS));
  }

  can_load_traits(words: PackedFloat64Array, count: int): boolean {
    if (words.size() % _Traits.WORDS !== 0 || words.size() > count * _Traits.WORDS) return false;
    for (const at of range(words.size())) if (!_Traits.is_valid(at % _Traits.WORDS, words[at])) return false;
    return true;
  }

  load_traits(words: PackedFloat64Array): void {
    this.link.traits.words.clear();
    this.link.traits.words.append_array(words);
    this.link.outbox.edits.note_all();
  }

  /** Empty for a crowd that keeps no ledger. The last step's motion must have been written to its end. */
  save_ledger(): PackedFloat32Array {
    this.saved_ledger.write();
    return this.saved_ledger.words.duplicate();
  }

  save_ledger_tags(): PackedInt32Array {
    return this.link.ledger.tags.duplicate();
  }

  can_load_ledger(words: PackedFloat32Array, tags: PackedInt32Array, count: int): boolean {
    return this.saved_ledger.accepts(words, tags, count);
  }

  /** Call once the check has passed for the crowd's count, and its transforms are loaded. */
  load_ledger(words: PackedFloat32Array, tags: PackedInt32Array): void {
    this.link.open();
    this.saved_ledger.read(words, tags);
  }
}
