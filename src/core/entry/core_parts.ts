import { _LookCheck } from '../saved/look_check';
import { _PlayerCheck } from '../saved/player_check';
import { _PlayerLoader } from '../saved/player_loader';
import { _PlayerWriter } from '../saved/player_writer';
import { _SavedFields } from '../saved/saved_fields';
import { _Places } from '../space/places';
import { _RaySearch } from '../space/ray_search';
import { _Roll } from '../space/roll';

/** The objects that make up a core. Each is made after those that it needs. */
export class _CoreParts extends RefCounted {
  roll: _Roll = new _Roll();
  places: _Places = new _Places();
  rays: _RaySearch = new _RaySearch(this.roll, this.places);

  saved_fields: _SavedFields = new _SavedFields();
  player_writer: _PlayerWriter = new _PlayerWriter(this.stage, this.saved_fields);
  look_check: _LookCheck = new _LookCheck();
  player_check: _PlayerCheck = new _PlayerCheck(this.runner, this.saved_fields, this.look_check);
  player_loader: _PlayerLoader = new _PlayerLoader(this.stage, this.timeline, this.saved_fields);
}
