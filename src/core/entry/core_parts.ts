import { _Feet } from '../gait/feet';
import { _Gaits } from '../gait/gaits';
import { _SavedGaits } from '../gait/saved_gaits';
import { _Carrier } from '../graph/carrier';
import { _Parameters } from '../graph/parameters';
import { _Runner } from '../graph/runner';
import { _SharedRun } from '../graph/shared_run';
import { _Link } from '../link/link';
import { _SavedLedger } from '../link/saved_ledger';
import { _EventLog } from '../play/event_log';
import { _LayerRecords } from '../play/layer_records';
import { _Stage } from '../play/stage';
import { _Timeline } from '../play/timeline';
import { _Goals } from '../pose/goals';
import { _JointQuery } from '../pose/joint_query';
import { _Picker } from '../pose/picker';
import { _RootMotion } from '../pose/root_motion';
import { _Sampler } from '../pose/sampler';
import { _PlayerCheck } from '../saved/player_check';
import { _PlayerLoader } from '../saved/player_loader';
import { _PlayerWriter } from '../saved/player_writer';
import { _SavedFields } from '../saved/saved_fields';
import { _Bounds } from '../space/bounds';
import { _Columns } from '../space/columns';
import { _Grid } from '../space/grid';
import { _Looks } from '../space/looks';
import { _NearestSearch } from '../space/nearest_search';
import { _NodeSpace } from '../space/node_space';
import { _Places } from '../space/places';
import { _RadiusSearch } from '../space/radius_search';
import { _RaySearch } from '../space/ray_search';
import { _Roll } from '../space/roll';
import { _SavedRoll } from '../space/saved_roll';
import { _Shapes } from '../space/shapes';
import { _VolumeSearch } from '../space/volume_search';

/** The objects that make up a core. Each is made after those that it needs. */
export class _CoreParts extends RefCounted {
  roll: _Roll = new _Roll();
  places: _Places = new _Places();
  looks: _Looks = new _Looks(this.roll, this.places.moves);
  shapes: _Shapes = new _Shapes();
  columns: _Columns = new _Columns(this.roll, this.places, this.looks);
  saved_roll: _SavedRoll = new _SavedRoll(this.roll, this.looks, this.places.moves);
  bounds: _Bounds = new _Bounds(this.places);
  grid: _Grid = new _Grid(this.roll, this.places);
  node_space: _NodeSpace = new _NodeSpace();
  rays: _RaySearch = new _RaySearch(this.roll, this.places, this.bounds, this.grid);
  spheres: _RadiusSearch = new _RadiusSearch(this.roll, this.places, this.grid, this.node_space);
  volumes: _VolumeSearch = new _VolumeSearch(this.roll, this.places, this.bounds, this.grid, this.node_space);
  nearest: _NearestSearch = new _NearestSearch(this.roll, this.places, this.grid, this.node_space, this.spheres);

  stage: _Stage = new _Stage();
  sampler: _Sampler = new _Sampler();
  root_motion: _RootMotion = new _RootMotion(this.stage, this.places, this.sampler.skeleton);
  runner: _Runner = new _Runner(this.stage);
  shared_run: _SharedRun = new _SharedRun(this.stage, this.runner);
  event_log: _EventLog = new _EventLog(this.roll, this.places, this.node_space);
  timeline: _Timeline = new _Timeline(
    this.stage,
    this.roll,
    this.runner,
    this.shared_run,
    this.root_motion,
    this.event_log,
  );
  layer_records: _LayerRecords = new _LayerRecords(this.timeline);
  graph_parameters: _Parameters = new _Parameters(this.timeline, this.roll);
  graph_carrier: _Carrier = new _Carrier(this.timeline, this.shared_run);

  goals: _Goals = new _Goals(this.roll);
  joint_query: _JointQuery = new _JointQuery(this.stage, this.places, this.sampler, this.goals);
  picker: _Picker = new _Picker(
    this.stage,
    this.timeline,
    this.places,
    this.looks,
    this.rays,
    this.joint_query,
    this.goals,
  );

  gaits: _Gaits = new _Gaits(this.roll, this.timeline, this.graph_parameters);
  saved_gaits: _SavedGaits = new _SavedGaits(this.gaits, this.timeline);
  feet: _Feet = new _Feet(this.roll, this.places, this.goals, this.stage.players);

  link: _Link = new _Link(this.roll, this.places, this.gaits);
  saved_ledger: _SavedLedger = new _SavedLedger(this.link, this.places);

  saved_fields: _SavedFields = new _SavedFields();
  player_writer: _PlayerWriter = new _PlayerWriter(this.stage, this.runner, this.saved_fields);
  player_check: _PlayerCheck = new _PlayerCheck(this.runner, this.saved_fields);
  player_loader: _PlayerLoader = new _PlayerLoader(this.stage, this.timeline, this.saved_fields);
}
