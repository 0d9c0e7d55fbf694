import { _Columns } from '../core/space/columns';
import { _Format } from '../data/format';
import { GatCharacter } from '../data/gat_character';
import { _Layout } from '../data/layout';
import { _Mirroring } from '../data/mirroring';
import { _Names } from '../data/names';
import { _ClipTable } from '../playback/clip_table';
import { _CrowdState } from '../playback/crowd_state';

/** Checks the arguments of one call on a crowd, and logs the first thing that is wrong with them. Each call makes its own. */
export class _CrowdGuard extends RefCounted {
  _state: _CrowdState;
  _problem: string = '';

  constructor(state: _CrowdState) {
    super();
    this._state = state;
  }

  /** Ends the checks of a call. `action` is what it would have done, with % for the instances. */
  passes(action: string, ids: PackedInt32Array = PackedInt32Array()): boolean {
    if (this._problem === '') return true;
    const subject: string = ids.size() === 1 ? `instance ${ids[0]}` : `${ids.size()} instances`;
    const place: int = action.rfind('%');
    push_error(`Cannot ${place < 0 ? action : action.erase(place).insert(place, subject)}: ${this._problem}`);
    return false;
  }

  is_clean(): boolean {
    return this._problem === '';
  }

  fail(problem: string): void {
    if (this._problem === '') this._problem = problem;
  }

  check_ids(ids: PackedInt32Array): void {
    const place: int = this._state.core.find_absent(ids);
    if (place < 0) return;
    const id: int = ids[place];
    const which: string = ids.size() === 1 ? '' : `one of them is ${id}, but `;
    this.fail(
      id >= 0 && id < this._state.core.get_count()
        ? `instance ${id} was removed. Use an id from add_instance().`
        : which + this._explain_range(),
    );
  }

  /** Returns whether the ids are good and there is something to play. */
  check_players(ids: PackedInt32Array): boolean {
    this.check_ids(ids);
    if (this._state.playback === null) {
      const character: GatCharacter | null = this._state.character;
      this.fail(
        character === null ? 'the crowd has no character. Set its character first.' : character._find_problem(),
      );
    }
    return this._problem === '';
  }

  /** The same for a selection, which passes over removed ids. */
  check_selected_players(ids: PackedInt32Array): boolean {
    return this.check_players(this._state.list_present(ids));
  }

  /** An id too large for 32 bits must not wrap round to a valid one. */
  static one(id: int): PackedInt32Array {
    return PackedInt32Array([clampi(id, -2147483647, 2147483647)]);
  }

  /** Ends the checks of a call on one instance, as the next does. */
  has(id: int, action: string): boolean {
    this.check_ids(_CrowdGuard.one(id));
    return this.passes(action, _CrowdGuard.one(id));
  }

  can_play(id: int, action: string): boolean {
    this.check_players(_CrowdGuard.one(id));
    return this.passes(action, _CrowdGuard.one(id));
  }

  check_layer(layer: int): void {
    if (layer !== 0 && layer !== 1) this.fail(`the layer is ${layer}. Use 0 or 1.`);
  }

  check_range(what: string, value: float, least: float, most: float): void {
    if (!(value >= least && value <= most))
      this.fail(`${what} is ${value}. Pass a number from ${int(least)} to ${int(most)}.`);
  }

  /** For a time that may be negative, as a default's stand-in is. */
  check_time(what: string, seconds: float): void {
    this.check_range(what, seconds, -_Format.MAX_SECONDS, _Format.MAX_SECONDS);
  }

  check_duration(what: string, seconds: float): void {
    this.check_range(what, seconds, 0.0, _Format.MAX_SECONDS);
  }

  check_distance(what: string, distance: float): void {
    if (!(distance >= 0.0)) this.fail(`${what} is ${distance}. Pass 0 or more.`);
  }

  check_speed(speed: float): void {
    this.check_range('speed', speed, -_Format.MAX_SPEED, _Format.MAX_SPEED);
  }

  check_finite(is_all_finite: boolean, value: unknown): void {
    if (!is_all_finite) this.fail(`it is ${value}. Pass finite numbers.`);
  }

  /** Call once `check_players` has passed. Returns -1 for an unknown name, as the next does. */
  find_slot(clip: StringName): int {
    const slot: int = this._state.playback.table.find_slot(clip);
    if (slot < 0) this.fail_name('clip', String(clip), this._state.playback.table.rig._list_playable_names());
    return slot;
  }

  find_joint(joint: StringName): int {
    const names: PackedStringArray = this._state.playback.table.rig._joint_names;
    const index: int = names.find(String(joint));
    if (index < 0) this.fail_name('joint', String(joint), names);
    return index;
  }

  /** A clip's slot, or a sequence's number. */
  find_source(name: StringName): int {
    const slot: int = this._state.playback.table.find_slot(name);
    if (slot >= 0) return slot;
    const known: PackedStringArray = this._state.playback.table.rig._list_playable_names();
    for (const sequence of this._state.sequences) {
      if (sequence === null) continue;
      known.append(String(sequence.name));
      if (sequence.name !== name) continue;
      this.fail(sequence._find_problem());
      for (const clip of sequence.clips) {
        if (!this.is_clean() || this.find_slot(StringName(clip)) >= 0) continue;
        this._problem = `the sequence names "${clip}", but ${this._problem}`;
      }
      if (!this.is_clean()) return -1;
      return this._state.playback.table.add_sequence(sequence);
    }
    this.fail_name('clip', String(name), known);
    return -1;
  }

  find_switch(mesh: StringName): int {
    const index: int = mesh === '' ? -1 : this._state.switch_names.find(String(mesh));
    if (index >= 0) return index;
    const known: PackedStringArray = this._state.list_switch_names();
    const character: GatCharacter | null = this._state.character;
    const is_beyond: boolean = character !== null && character._mesh_names.has(String(mesh));
    if (is_beyond) this.fail('only the first 72 meshes of a character can be switched. Move it up in the scene.');
    this.fail(`the crowd has no such mesh or attachment. ${_Names.suggest(String(mesh), known)}`);
    return -1;
  }

  check_mirroring(): void {
    const table: _ClipTable = this._state.playback.table;
    if (table.rig._vertex_frame_count > 0) this.fail('vertex animation has no joints to mirror. Bake a mirrored clip.');
    if (table.mirroring === null)
      this.fail('its rig has mirroring off. Turn it on in the dock, or set GatRig.mirroring_enabled.');
  }

  fail_name(kind: string, name: string, names: PackedStringArray): void {
    if (kind === 'clip' && name.begins_with(_Mirroring.PREFIX)) this.check_mirroring();
    this.fail(
      `${_Format.name_of(this._state.character as GatCharacter)} has no such ${kind}. ${_Names.suggest(name, names)}`,
    );
  }

  /** Call when the core has refused the rows. */
  explain_rows(rows: PackedFloat32Array, first_id: int): void {
    const given: int = floori(float(rows.size()) / _Layout.MATRIX_WORDS);
    if (rows.size() % _Layout.MATRIX_WORDS !== 0) {
      this.fail(`there are ${rows.size()} floats. Pass 12 for each instance, in the order of MultiMesh.buffer.`);
    } else if (first_id < 0 || first_id > this._state.core.get_count() - given) {
      this.fail(`they are for instances ${first_id} to ${first_id + given - 1}, but ${this._explain_range()}`);
    } else {
      const at: int = _Columns.find_not_finite(rows);
      const id: int = first_id + floori(float(at) / _Layout.MATRIX_WORDS);
      this.fail(`the one for instance ${id} holds ${rows[at]}. Pass finite numbers.`);
    }
  }

  _explain_range(): string {
    const count: int = this._state.core.get_count();
    if (count === 0) return 'the crowd has no instances. Set instance_count first.';
    return `the crowd has instances 0 to ${count - 1}. Use one of those ids, or raise instance_count.`;
  }
}
