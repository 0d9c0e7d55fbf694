import { _Dispatch } from './dispatch';
import { _FieldPages } from './field_pages';
import { _FieldWork } from './field_work';
import { _FlowFields } from './flow_fields';
import { _Jams } from './jams';
import { _NumberReader } from './number_reader';
import { _RouteParts } from './route_parts';
import { _Routes } from './routes';

/** What the routes of all parties have in common, as saved numbers. A field's costs are not among them: they are worked out again. */
export class _SavedFlowFields extends RefCounted {
  /** The highest numbers that reading allows. */
  most_cell: int = 0;
  most_island: int = 0;
  most_field: int = 0;
  _routes: _Routes;
  _parts: _RouteParts;
  _reader: _NumberReader;
  _is_applied: boolean = false;

  constructor(routes: _Routes, reader: _NumberReader) {
    super();
    this._routes = routes;
    this._parts = routes.parts;
    this._reader = reader;
  }

  write(out: PackedFloat64Array): void {
    const fields: _FlowFields = this._parts.fields;
    const jams: _Jams = this._parts.jams;
    const dispatch: _Dispatch = this._routes.dispatch;
    out.append(float(this._routes.clock));
    out.append(float(this._routes.search_work.debt));
    jams.cells.sort();
    out.append(float(jams.cells.size()));
    for (const cell of jams.cells) this._write_pair(out, cell, jams.loads[cell]);
    let list: int = this._begin_list(out);
    for (const slot of range(_Dispatch.SLOTS)) {
      if (dispatch.demands[slot] === 0) continue;
      out[list] += 1.0;
      this._write_pair(out, dispatch.places[slot], dispatch.demands[slot]);
    }
    list = this._begin_list(out);
    for (const field of range(1, fields.end)) {
      if (fields.islands[field] === _FlowFields.CLOSED) continue;
      out[list] += 1.0;
      this._write_pair(out, field, fields.islands[field]);
      out.append(fields.x[field]);
      out.append(fields.y[field]);
      out.append(fields.z[field]);
      this._write_pair(out, fields.is_urgent[field], fields.is_stale[field]);
      this._write_pair(out, fields.ages[field], fields.idle_times[field]);
      this._write_page(out, fields.pages[field]);
    }
    out.append(float(fields.in_work));
    if (fields.in_work !== 0) this._write_page(out, fields.spare_page);
  }

  /** With `is_applied` false it only checks. */
  read(is_applied: boolean): void {
    const reader: _NumberReader = this._reader;
    const fields: _FlowFields = this._parts.fields;
    this._is_applied = is_applied;
    const clock: int = reader.take_int(0, _Routes.FORGET_PERIOD - 1);
    const debt: int = reader.take_int(0, _NumberReader.MOST_INT);
    if (is_applied) {
      this._routes.forget_fields();
      this._routes.clock = clock;
      this._routes.search_work.debt = debt;
    }
    for (const _jam of range(reader.take_count())) this._read_jam();
    for (const _demand of range(reader.take_count())) this._read_demand();
    const field_count: int = reader.take_int(0, this.most_field);
    for (const _field of range(field_count)) this._read_field();
    const in_work: int = reader.take_int(0, this.most_field);
    if (in_work === 0) return;
    const has_page: boolean = this._read_page(fields.spare_page);
    if (has_page && fields.islands[in_work] !== _FlowFields.CLOSED) fields.in_work = in_work;
  }

  _begin_list(out: PackedFloat64Array): int {
    out.append(0.0);
    return out.size() - 1;
  }

  _write_pair(out: PackedFloat64Array, first: int, second: int): void {
    out.append(float(first));
    out.append(float(second));
  }

  _write_page(out: PackedFloat64Array, page: int): void {
    const pages: _FieldPages = this._parts.pages;
    const levels: PackedByteArray = this._parts.jams.levels;
    out.append(float(pages.source_cells[page]));
    if (pages.source_cells[page] < 0) return;
    out.append(pages.source_x[page]);
    out.append(pages.source_z[page]);
    out.append(float(pages.works[page]));
    const list: int = this._begin_list(out);
    const start: int = pages.jam_start_of(page);
    for (const cell of range(this._parts.ground.cell_count)) {
      if (levels[start + cell] === 0) continue;
      out[list] += 1.0;
      this._write_pair(out, cell, levels[start + cell]);
    }
  }

  _read_jam(): void {
    const cell: int = this._reader.take_int(0, this.most_cell);
    const amount: int = this._reader.take_int(1, _Jams.MOST_LOAD);
    if (!this._is_applied) return;
    this._parts.jams.add_load(cell, amount);
    this._parts.jams.update_level(cell);
  }

  _read_demand(): void {
    const place: int = this._reader.take_int(0, _NumberReader.MOST_INT);
    const demand: int = this._reader.take_int(1, _Dispatch.MOST_DEMAND);
    if (!this._is_applied) return;
    this._routes.dispatch.places[place % _Dispatch.SLOTS] = place;
    this._routes.dispatch.demands[place % _Dispatch.SLOTS] = demand;
  }

  _read_field(): void {
    const reader: _NumberReader = this._reader;
    const fields: _FlowFields = this._parts.fields;
    const field: int = reader.take_int(1, this.most_field);
    const island: int = reader.take_int(0, this.most_island);
    const x: float = reader.take_coordinate();
    const y: float = reader.take_coordinate();
    const z: float = reader.take_coordinate();
    const is_urgent: int = reader.take_int(0, 1);
    const is_stale: int = reader.take_int(0, 1);
    const age: int = reader.take_int(0, _FieldWork.MOST_AGE);
    const idle_time: int = reader.take_int(0, _FieldWork.MOST_IDLE_TIME);
    if (this._is_applied) {
      fields.open(field, island, x, y, z);
      fields.is_urgent[field] = is_urgent;
      fields.is_stale[field] = is_stale;
      fields.ages[field] = age;
      fields.idle_times[field] = idle_time;
    }
    this._read_page(this._is_applied ? fields.pages[field] : 0);
  }

  /** Returns whether the page was filled. */
  _read_page(page: int): boolean {
    const reader: _NumberReader = this._reader;
    const pages: _FieldPages = this._parts.pages;
    const source: int = reader.take_int(-1, this.most_cell);
    if (source < 0) return false;
    const x: float = reader.take_coordinate();
    const z: float = reader.take_coordinate();
    const work: int = reader.take_int(0, _NumberReader.MOST_INT);
    if (this._is_applied) pages.open(page, source, x, z);
    for (const _level of range(reader.take_count())) {
      const cell: int = reader.take_int(0, this.most_cell);
      const level: int = reader.take_int(1, 255);
      if (this._is_applied) this._parts.jams.levels[pages.jam_start_of(page) + cell] = level;
    }
    if (!this._is_applied) return false;
    const field_work: _FieldWork = this._routes.field_work;
    field_work.march.begin(page);
    while (pages.works[page] < work && !field_work.march.is_finished()) field_work.march.advance();
    return true;
  }
}
