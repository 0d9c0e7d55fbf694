import { _JsonReader } from '../../data/json_reader';
import { _JsonValue } from '../../data/json_value';
import { _TextReader } from '../../data/text_reader';
import { _VertexFrames } from '../../data/vertex_frames';
import { _BakeReport } from '../bake_report';
import { GatVatOptions } from './gat_vat_options';
import { _TrackList } from './track_list';

/** What the options and the text files beside a texture say about it. The options come first, but for the frame rate. */
export class _VatSidecar extends RefCounted {
  list: _TrackList;
  /** A copy of the options, with what they left to detect filled in where a file says. */
  options: GatVatOptions;
  /** OpenVAT does not say whether its texels went through the range. This add-on's export does. */
  states_remap: boolean = false;
  is_remapped: boolean = true;
  _report: _BakeReport;

  /** The first of the files that has tracks gives them. An empty path is passed over. */
  constructor(paths: PackedStringArray, given: GatVatOptions, report: _BakeReport) {
    super();
    this.options = given.duplicate() as GatVatOptions;
    this._report = report;
    this.list = new _TrackList(given, report);
    this.list.read_ranges();
    for (const path of paths) if (path !== '' && !report.has_failed()) this._read(path);
  }

  has_range(): boolean {
    return this.options.value_min !== this.options.value_max;
  }

  get_range(): AABB {
    return AABB(this.options.value_min, gd.ops.sub(this.options.value_max, this.options.value_min));
  }

  _read(path: string): void {
    const reader: _TextReader = new _TextReader();
    reader.most_bytes = _VatSidecar.MOST_BYTES;
    const text: string = reader.read_file(path);
    let problem: string = reader.problem;
    const is_json: boolean = path.get_extension().to_lower() === 'json' || ['[', '{'].has(text.strip_edges().left(1));
    if (problem === '' && is_json) problem = this._read_json(_JsonReader.parse(text));
    else if (problem === '' && this.list.tracks.is_empty()) this.list.read_text(text, path.get_file());
    if (problem !== '') this._report.fail(`in ${path.get_file()}, ${problem}`);
  }

  _read_json(root: _JsonValue): string {
    if (root.has_failed()) return root.get_problem();
    const wants_tracks: boolean = this.list.tracks.is_empty();
    if (!root.is_object()) {
      if (wants_tracks) this.list.read_list(root);
      return root.get_problem();
    }
    if (!root.field('os-remap').is_missing()) this._read_openvat(root.field('os-remap'));
    else if (!root.field('frames').is_missing()) this._read_flement(root);
    else if (root.field('animations').is_missing()) root.fail('has no "os-remap", so it does not describe positions');
    if (wants_tracks && !root.field('animations').is_missing()) this.list.read_animations(root.field('animations'));
    return root.get_problem();
  }

  _read_openvat(remap: _JsonValue): void {
    this._take_range(this._read_vector(remap.field('Min')), this._read_vector(remap.field('Max')));
    this._take_frame_count(remap.field('Frames'));
    this.states_remap = !remap.field('Remapped').is_missing();
    if (this.states_remap) this.is_remapped = remap.field('Remapped').as_bool();
  }

  _read_flement(root: _JsonValue): void {
    const options: GatVatOptions = this.options;
    this._take_frame_count(root.field('frames'));
    if (!root.field('fps').is_missing()) options.frame_rate = root.field('fps').as_float();
    if (options._find_problem() !== '') root.field('fps').expect('a frame rate such as 24');
    if (!root.field('normalize').is_missing() && root.field('normalize').as_bool()) {
      const low: Vector3 = gd.ops.mul(Vector3.ONE, root.field('minOffset').as_float());
      this._take_range(low, gd.ops.mul(Vector3.ONE, root.field('maxOffset').as_float()));
    }
    if (options.positions === GatVatOptions.POSITIONS_DETECT && !root.field('positionMode').is_missing())
      options.positions = 1 + root.field('positionMode').as_choice(PackedStringArray(_VatSidecar.POSITION_MODES));
    if (options.row_order === GatVatOptions.ROW_ORDER_DETECT && !root.field('rowOrder').is_missing())
      options.row_order = 1 + root.field('rowOrder').as_choice(PackedStringArray(_VatSidecar.ROW_ORDERS));
  }

  _take_frame_count(count: _JsonValue): void {
    if (this.options.frame_count === 0) this.options.frame_count = count.as_int(1, _VertexFrames.MAX_FRAMES);
  }

  _take_range(low: Vector3, high: Vector3): void {
    if (this.has_range()) return;
    this.options.value_min = low;
    // Nothing moves, which must not be taken for a range that is not known.
    this.options.value_max = low === high ? gd.ops.add(high, gd.ops.mul(Vector3.ONE, 0.000001)) : high;
  }

  _read_vector(list: _JsonValue): Vector3 {
    const values: PackedFloat32Array = list.as_floats(3);
    return values.is_empty() ? Vector3.ZERO : Vector3(values[0], values[1], values[2]);
  }
}

export namespace _VatSidecar {
  export const MOST_BYTES: int = 4 << 20;
  /** Both in the order of GatVatOptions' constants, after the one that detects. */
  export const POSITION_MODES: string[] = ['offsets', 'absolutes'];
  export const ROW_ORDERS: string[] = ['bottom_up', 'top_down'];
}
