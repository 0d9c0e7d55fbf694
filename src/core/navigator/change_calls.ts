import { _Exchange } from '../agents/exchange';
import { _Change } from '../link/change';
import { _StepCalls } from './step_calls';

/** The call by which a crowd tells the navigator what scripts did to its instances. */
export class _ChangeCalls extends _StepCalls {
  // One change, as the calls about agents take it.
  _changed_id: PackedInt32Array = PackedInt32Array();
  _changed_groups: PackedInt32Array = PackedInt32Array();
  _changed_mode: PackedByteArray = PackedByteArray();
  _changed_numbers: PackedFloat32Array = PackedFloat32Array();

  /** `count` is the crowd's, and `changes` are the records of its outbox. */
  apply_changes(party: int, count: int, changes: PackedFloat64Array): void {
    if (!this.agents.parties.has_party(party)) return;
    if (count !== this.agents.parties.sizes[party]) this.resize_party(party, count);
    this._changed_id.resize(1);
    this._changed_groups.resize(1);
    this._changed_mode.resize(1);
    for (const at of range(0, changes.size(), _Change.WORDS)) this._apply_change(party, changes, at);
  }

  _apply_change(party: int, changes: PackedFloat64Array, at: int): void {
    const kinds: int = int(changes[at + _Change.KINDS]);
    const ids: PackedInt32Array = this._changed_id;
    const numbers: PackedFloat32Array = this._changed_numbers;
    ids[0] = int(changes[at + _Change.ID]);
    this._changed_groups[0] = int(changes[at + _Change.GROUPS]);
    this._changed_mode[0] = int(changes[at + _Change.MODE]);
    numbers.resize(_Exchange.PLACE_SIZE);
    if ((kinds & _Change.RESETS) !== 0) this.reset_agents(party, ids);
    if ((kinds & _Change.SETS_GROUPS) !== 0) this.set_agent_groups(party, ids, this._changed_groups);
    if ((kinds & _Change.SETS_MODE) !== 0) this.set_agent_modes(party, ids, this._changed_mode);
    if ((kinds & _Change.SETS_TRAITS) !== 0) {
      for (const kind of range(_Exchange.TRAIT_COUNT)) {
        numbers[0] = changes[at + _Change.TRAITS + kind];
        this.set_agent_traits(party, ids, kind, numbers);
      }
    }
    numbers[_Exchange.PLACE_ID] = changes[at + _Change.ID];
    numbers[_Exchange.PLACE_X] = changes[at + _Change.X];
    numbers[_Exchange.PLACE_Y] = changes[at + _Change.Y];
    numbers[_Exchange.PLACE_Z] = changes[at + _Change.Z];
    numbers[_Exchange.PLACE_FACE_X] = changes[at + _Change.FACE_X];
    numbers[_Exchange.PLACE_FACE_Z] = changes[at + _Change.FACE_Z];
    if ((kinds & _Change.PLACES) !== 0) this.place_agents(party, numbers);
    else if ((kinds & _Change.TURNS) !== 0) this.turn_agents(party, numbers);
  }
}
