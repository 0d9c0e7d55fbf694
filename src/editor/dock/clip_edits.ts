import { GatBakeOptions } from '../../bake/gat_bake_options';
import { GatClipOptions } from '../../bake/gat_clip_options';
import { _Plain } from '../../bake/plain';
import { _Document } from './document';

/** What can be done to the selected row of the clip table. Each edit is one step to undo, or is refused with its reason. */
export class _ClipEdits extends RefCounted {
  _document: _Document;

  constructor(document: _Document) {
    super();
    this._document = document;
  }

  can_edit(): boolean {
    return this._document.has_own_clips() && this._document.get_row() !== null;
  }

  /** Sets properties of the row, by name. */
  change(action: string, values: Dictionary<string, unknown>): void {
    const options: GatBakeOptions = this._document.copy_options();
    _Plain.fill(options.clips[this._document.selected], values);
    this._commit(action, options);
  }

  /** With an end at the source's own, the clip follows when the source grows. */
  trim(start: float, end: float): void {
    const length: float = this._document.find_source_length(this._row());
    this.change('Trim Clip', { start_time: start, end_time: end >= length - _ClipEdits.TIME_STEP ? -1.0 : end });
  }

  /** `place` is the row that it will stand before. */
  move(place: int): void {
    const options: GatBakeOptions = this._document.copy_options();
    const row: GatClipOptions = options.clips.pop_at(this._document.selected) as GatClipOptions;
    const index: int = clampi(place > this._document.selected ? place - 1 : place, 0, options.clips.size());
    options.clips.insert(index, row);
    this._document.select(index);
    this._document.edit('Reorder Clips', options);
  }

  move_up(): void {
    this.move(this._document.selected - 1);
  }

  move_down(): void {
    this.move(this._document.selected + 2);
  }

  duplicate_row(): void {
    const options: GatBakeOptions = this._document.copy_options();
    this._insert_copy(options);
    this._document.select(this._document.selected + 1);
    this._document.edit('Duplicate Clip', options);
  }

  /** Cuts the row in two at the playhead. */
  split(): void {
    const options: GatBakeOptions = this._document.copy_options();
    const first: GatClipOptions = options.clips[this._document.selected];
    const time: float = snappedf(this._document.playhead, _ClipEdits.TIME_STEP);
    const end: float = first._find_end(this._document.find_source_length(first));
    if (time < first.start_time + _ClipEdits.LEAST_PART || time > end - _ClipEdits.LEAST_PART) {
      this._document.refuse(
        `Cannot split "${first._get_baked_name()}" at one of its ends. Click in the timeline where to cut.`,
      );
      return;
    }
    this._insert_copy(options).start_time = time;
    first.end_time = time;
    this._document.select(this._document.selected + 1);
    this._document.edit('Split Clip', options);
  }

  /** The only row of a source clip stays, switched off, so that the clip can be had back. */
  remove(): void {
    const options: GatBakeOptions = this._document.copy_options();
    const row: GatClipOptions = options.clips.pop_at(this._document.selected) as GatClipOptions;
    let is_last: boolean = this._document.origin.source_clips.has(String(row.source));
    for (const other of options.clips) is_last = is_last && other.source !== row.source;
    if (is_last) this.change('Remove Clip', { enabled: false });
    else this._document.edit('Remove Clip', options);
  }

  /** Goes back to what the source has and the bake detects. The name stays. */
  revert(): void {
    const options: GatBakeOptions = this._document.copy_options();
    options.clips[this._document.selected] = _Plain.to_clip({ source: this._row().source, name: this._row().name });
    this._commit('Revert Clip', options);
  }

  list_events(): Dictionary[] {
    const found: Dictionary[] = [];
    found.assign(
      this._document.origin.source_clips.get(String(this._row().source), {}).get('events', []) as Dictionary[],
    );
    return this._row()._list_events(found);
  }

  add_event(name: string, time: float): void {
    const added: Dictionary[] = this._row().added_events.duplicate();
    const event: Dictionary<string, unknown> = { name: name, time: time };
    added.append(event);
    this.change('Add Event', { added_events: added });
  }

  /** Sets values of one of `list_events`, or removes it if there are none. The source's events of that name become the user's. */
  change_event(action: string, index: int, values: Dictionary<string, unknown>): void {
    const events: Dictionary[] = this.list_events();
    const first_added: int = events.size() - this._row().added_events.size();
    const taken_over: string = index < first_added ? str(events[index].get('name')) : '';
    const added: Dictionary[] = [];
    for (const at of range(events.size())) {
      if (at < first_added && events[at].get('name') !== taken_over) continue;
      if (at !== index) added.append(events[at]);
      else if (!values.is_empty()) added.append(events[at].merged(values, true));
    }
    const excluded: PackedStringArray = this._row().excluded_events.duplicate();
    if (taken_over !== '') excluded.append(taken_over);
    this.change(action, { added_events: added, excluded_events: excluded });
  }

  _row(): GatClipOptions {
    return this._document.get_row() as GatClipOptions;
  }

  _insert_copy(options: GatBakeOptions): GatClipOptions {
    const copy: GatClipOptions = _Plain.to_clip(_Plain.of(this._row()));
    const stem: string = RegEx.create_from_string('_[0-9]+$').sub(copy._get_baked_name(), '');
    let number: int = 2;
    while (this._count_named(options, `${stem}_${number}`) > 0) number += 1;
    copy.name = StringName(`${stem}_${number}`);
    options.clips.insert(this._document.selected + 1, copy);
    return copy;
  }

  _count_named(options: GatBakeOptions, name: string): int {
    let count: int = 0;
    for (const row of options.clips) count += int(row.enabled && row._get_baked_name() === name);
    return count;
  }

  _commit(action: string, options: GatBakeOptions): void {
    const row: GatClipOptions = options.clips[this._document.selected];
    const length: float = this._document.find_source_length(row);
    let problem: string = length > 0.0 ? row._find_problem(length) : '';
    if (this._count_named(options, row._get_baked_name()) > 1)
      problem = `another clip is called "${row._get_baked_name()}". Choose another name.`;
    const renamed: Dictionary = {};
    if (row._get_baked_name() !== this._row()._get_baked_name())
      renamed.set(this._row()._get_baked_name(), row._get_baked_name());
    if (problem === '' || !row.enabled) this._document.edit(action, options, false, renamed);
    else this._document.refuse(`Cannot change "${this._row()._get_baked_name()}": ${problem}`);
  }
}

export namespace _ClipEdits {
  export const TIME_STEP: float = 0.001;
  /** Seconds: the shortest range that the mouse makes. */
  export const LEAST_PART: float = 0.01;
}
