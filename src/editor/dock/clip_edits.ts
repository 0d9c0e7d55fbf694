import { GatBakeOptions } from '../../bake/gat_bake_options';
import { GatClipOptions } from '../../bake/gat_clip_options';
import { _Plain } from '../../bake/plain';
import { _ClipRows } from './clip_rows';
import { _Document } from './document';

/** What can be done to the selected rows of the clip table. Each edit is one step to undo, or is refused with its reason. */
export class _ClipEdits extends RefCounted {
  rows: _ClipRows;
  _document: _Document;

  constructor(document: _Document) {
    super();
    this._document = document;
    this.rows = new _ClipRows(document);
  }

  can_edit(): boolean {
    return this._document.has_own_clips() && !this.rows.list_selected().is_empty();
  }

  /** Sets properties of the document's row, by name. */
  change(action: string, values: Dictionary<string, unknown>): void {
    this._change_rows(action, PackedInt32Array([this._document.selected]), values);
  }

  /** The same for all selected rows. */
  change_selected(action: string, values: Dictionary<string, unknown>): void {
    this._change_rows(action, this.rows.list_selected(), values);
  }

  trim(start: float, end: float): void {
    this.change('Trim Clip', { start_time: start, end_time: end });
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
    const selected: PackedInt32Array = this.rows.list_selected();
    selected.reverse();
    for (const index of selected) {
      const row: GatClipOptions = options.clips[index];
      let is_last: boolean = this._document.origin.source_clips.has(String(row.source));
      for (const other of options.clips) is_last = is_last && (other === row || other.source !== row.source);
      if (is_last) row.enabled = false;
      else options.clips.remove_at(index);
    }
    this._document.edit('Remove Clip', options);
  }

  /** Goes back to what the source has and the bake detects. The name stays. */
  revert(): void {
    const options: GatBakeOptions = this._document.copy_options();
    const selected: PackedInt32Array = this.rows.list_selected();
    for (const index of selected)
      options.clips[index] = _Plain.to_clip({ source: options.clips[index].source, name: options.clips[index].name });
    this._commit('Revert Clip', options, selected);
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

  _change_rows(action: string, indices: PackedInt32Array, values: Dictionary<string, unknown>): void {
    const options: GatBakeOptions = this._document.copy_options();
    for (const index of indices) {
      const row: GatClipOptions = options.clips[index];
      _Plain.fill(row, values);
      // With an end at the source's own, the clip follows when the source grows.
      if (values.has('end_time') && row.end_time >= this._document.find_source_length(row) - _ClipEdits.TIME_STEP)
        row.end_time = -1.0;
    }
    this._commit(action, options, indices);
  }

  /** One row that cannot take the edit refuses it for all. */
  _commit(action: string, options: GatBakeOptions, indices: PackedInt32Array): void {
    const renamed: Dictionary = {};
    for (const index of indices) {
      const row: GatClipOptions = options.clips[index];
      const former: string = this._document.options.clips[index]._get_baked_name();
      const length: float = this._document.find_source_length(row);
      let problem: string = length > 0.0 ? row._find_problem(length) : '';
      if (this._count_named(options, row._get_baked_name()) > 1)
        problem = `another clip is called "${row._get_baked_name()}". Choose another name.`;
      if (problem !== '' && row.enabled) {
        this._document.refuse(`Cannot change "${former}": ${problem}`);
        return;
      }
      if (row._get_baked_name() !== former) renamed.set(former, row._get_baked_name());
    }
    this._document.edit(action, options, false, renamed);
  }
}

export namespace _ClipEdits {
  export const TIME_STEP: float = 0.001;
  /** Seconds: the shortest range that the mouse makes. */
  export const LEAST_PART: float = 0.01;
}
