import { _Records } from '../space/records';

/** Turns the changes to some records into what is cheapest to send to the GPU. */
export class _Changes extends RefCounted {
  /** The records to send in one copy. */
  run_first: int = 0;
  run_end: int = 0;
  /** The others that changed: for each its number, which a float holds exactly, and then its words. */
  scattered: PackedFloat32Array = PackedFloat32Array();
  /** The numbers of the pages in which anything changed. */
  pages: PackedInt32Array = PackedInt32Array();
  _has_changed: PackedByteArray = PackedByteArray();

  /** Finds the run and the scattered records, and has `records` forget them. */
  take(records: _Records): void {
    this.scattered.clear();
    this.run_end = mini(records.run_end, records.count);
    this.run_first = mini(records.run_first, this.run_end);
    if (!this._widen_run(records)) this._gather(records);
    records.forget_changes();
  }

  /** Finds the pages of 1 << `shift` words, and has `records` forget its changes. */
  take_pages(records: _Records, shift: int): void {
    const size: int = records.record_words;
    const count: int = records.count;
    const changed: PackedInt32Array = records.changed;
    const has_changed: PackedByteArray = this._has_changed;
    has_changed.resize(((count * size) >> shift) + 1);
    has_changed.fill(0);
    const end: int = mini(records.run_end, count);
    if (records.run_first < end) {
      for (const in_run of range((records.run_first * size) >> shift, ((end * size - 1) >> shift) + 1))
        has_changed[in_run] = 1;
    }
    // No record is longer than a page.
    for (const index of range(records.changed_count)) {
      const record: int = changed[index];
      if (record >= count) continue;
      has_changed[(record * size) >> shift] = 1;
      has_changed[(record * size + size - 1) >> shift] = 1;
    }
    this.pages.clear();
    for (const page of range(has_changed.size())) if (has_changed[page] !== 0) this.pages.append(page);
    records.forget_changes();
  }

  /** Has the run take in all single records, if few others lie between them. Returns whether none is left over. */
  _widen_run(records: _Records): boolean {
    const changed: PackedInt32Array = records.changed;
    const count: int = records.count;
    const length: int = this.run_end - this.run_first;
    if (length === count) return true;
    let first: int = length > 0 ? this.run_first : count;
    let last: int = length > 0 ? this.run_end - 1 : -1;
    let singles: int = 0;
    for (const index of range(records.changed_count)) {
      const record: int = changed[index];
      if (record >= count || (record >= this.run_first && record < this.run_end)) continue;
      singles += 1;
      if (record < first) first = record;
      if (record > last) last = record;
    }
    if (singles === 0) return true;
    if (last < _Changes.MOST_SCATTERED && last + 1 - first > length + singles * _Changes.SCATTER_COST) return false;
    this.run_first = first;
    this.run_end = last + 1;
    return true;
  }

  _gather(records: _Records): void {
    const size: int = records.record_words;
    for (const index of range(records.changed_count)) {
      const record: int = records.changed[index];
      if (record >= records.count || (record >= this.run_first && record < this.run_end)) continue;
      this.scattered.append(float(record));
      this.scattered.append_array(records.words.slice(record * size, (record + 1) * size));
    }
  }
}

export namespace _Changes {
  /** A scattered record's number is sent as a float, which holds no more. */
  export const MOST_SCATTERED: int = 16777216;
  /** Picking out one record costs about as much as copying this many in a run. */
  export const SCATTER_COST: int = 4;
}
