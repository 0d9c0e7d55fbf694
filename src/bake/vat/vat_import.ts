import { GatCharacter } from '../../data/gat_character';
import { _VatProtocol } from '../../data/vat_protocol';
import { _BakeReport } from '../bake_report';
import { _Origin } from '../origin';
import { _ScenePose } from '../scene/scene_pose';
import { _SourceScene } from '../source_scene';
import { _BlockLayout } from './block_layout';
import { _FrameStore } from './frame_store';
import { GatVatOptions } from './gat_vat_options';
import { _OpenvatLayout } from './openvat_layout';
import { _VatBuilder } from './vat_builder';
import { _VatFiles } from './vat_files';
import { _VatLookup } from './vat_lookup';
import { _VatReading } from './vat_reading';
import { _VatSidecar } from './vat_sidecar';
import { _VatTexture } from './vat_texture';

/** The stages of importing a vertex animation texture. Each gives up once the report has a failure. */
export class _VatImport extends RefCounted {
  _path: string;
  _builder: _VatBuilder;
  _options: GatVatOptions;
  _report: _BakeReport;

  constructor(positions_path: string, options: GatVatOptions, report: _BakeReport) {
    super();
    this._path = _Origin.resolve(positions_path);
    this._builder = new _VatBuilder(options, report);
    this._options = options;
    this._report = report;
  }

  /** `root` is the mesh's scene. */
  build(root: Node): GatCharacter | null {
    const list: string = _VatFiles.choose(this._options.tracks_path, _VatFiles.find_tracks(this._path));
    const texts: PackedStringArray = PackedStringArray([list, _VatFiles.find_sidecar(this._path)]);
    const sidecar: _VatSidecar = new _VatSidecar(texts, this._options, this._report);
    this._read_model(root, sidecar);
    this._report.note_progress(0.0, 'Reading the textures');
    const reading: _VatReading | null = this._report.has_failed() ? null : this._detect(sidecar);
    if (reading === null || this._report.has_failed()) return null;
    sidecar.list.fit(reading.frame_count, sidecar.options.frame_rate);
    if (this._report.has_failed()) return null;
    this._builder.cut_tracks(sidecar.list.tracks);
    const store: _FrameStore = this._builder.create_store(reading.frame_count);
    for (const first of range(0, reading.frame_count, store.get_chunk_size())) {
      if (this._report.has_failed()) break;
      const end: int = mini(first + store.get_chunk_size(), reading.frame_count);
      store.add(reading.create_request(_VatProtocol.VAT_READ_TEXELS, PackedInt32Array(range(first, end))), end - first);
    }
    return this._builder.finish(store);
  }

  /** Offsets are from the first frame. Where the mesh is the animated source itself, that is where its clip starts. */
  _read_model(root: Node, sidecar: _VatSidecar): void {
    const scene: _SourceScene = this._builder.open_scene(root);
    if (scene.meshes.is_empty()) this._report.fail('its mesh file has no mesh. Pass the one that the exporter made.');
    for (const track of sidecar.list.tracks) {
      const index: int = scene._clip_names.find(track.name);
      if (track.first === 0 && index >= 0)
        new _ScenePose(scene._clips[index].animation, scene._clips[index]._root).apply(0.0);
    }
    this._builder.model.add_scene(scene);
  }

  _detect(sidecar: _VatSidecar): _VatReading | null {
    const positions: _VatTexture = new _VatTexture(this._path, this._report);
    if (this._report.has_failed()) return null;
    const lookup: _VatLookup = new _VatLookup(this._builder.model, positions);
    if (lookup.marks.is_empty()) {
      const cause: string = `no UV set of the mesh points at its ${positions.width} columns, and the mesh has ${this._builder.model.vertex_count} vertices`;
      this._report.fail(`${cause}. Use the mesh of the same export, with all its UV maps.`);
      return null;
    }
    if (lookup.is_by_order) this._report.warn('The mesh has no lookup UV, so its vertices take the columns in order.');
    const reading: _VatReading = new _VatReading(this._builder.model, lookup.slots, positions);
    reading.normals = this._read_normals(positions);
    if (this._report.has_failed()) return null;
    if (lookup.is_openvat) _OpenvatLayout.detect(reading, lookup.marks, sidecar, this._report);
    else new _BlockLayout(reading, lookup.marks, sidecar, this._report).detect();
    if (this._options.recompute_normals) reading.normals = null;
    if (reading.normals !== null && !this._report.has_failed()) this._check_normals(reading, !lookup.is_openvat);
    return reading;
  }

  _read_normals(positions: _VatTexture): _VatTexture | null {
    const named: string = this._options.normals_path;
    const path: string = _VatFiles.choose(named, _VatFiles.find_normals(this._path));
    if (path === '') return null;
    const normals: _VatTexture = new _VatTexture(path, this._report);
    if (normals.width === positions.width && normals.height === positions.height) return normals;
    const cause: string = `${normals.name} is ${normals.width} by ${normals.height}, and the positions are ${positions.width} by ${positions.height}`;
    if (named !== '') this._report.fail(`${cause}. Set normals_path to the normals of the same export.`);
    else this._report.warn(`Normals are worked out from the triangles: ${cause}.`);
    return null;
  }

  /** Turns the normals the way up that agrees with the triangles, and drops them if they are bad either way. */
  _check_normals(reading: _VatReading, may_be_mirrored: boolean): void {
    const normals: _VatTexture = reading.normals as _VatTexture;
    let measures: PackedFloat64Array = reading.judge();
    if (may_be_mirrored) {
      reading.normal_rows.mirror(normals.height);
      const mirrored: PackedFloat64Array = reading.judge();
      if (mirrored[_VatProtocol.VAT_NORMAL_AGREEMENT] > measures[_VatProtocol.VAT_NORMAL_AGREEMENT])
        measures = mirrored;
      else reading.normal_rows.mirror(normals.height);
    }
    let cause: string = '';
    if (measures[_VatProtocol.VAT_NORMAL_LENGTH_ERROR] > _VatImport.MOST_LENGTH_ERROR)
      cause = 'are not of length 1, as when a view transform was applied';
    else if (measures[_VatProtocol.VAT_NORMAL_AGREEMENT] < _VatImport.LEAST_AGREEMENT) cause = 'do not face their way';
    if (cause === '') return;
    this._report.warn(`Normals are worked out from the triangles: those in ${normals.name} ${cause}.`);
    reading.normals = null;
  }
}

export namespace _VatImport {
  export const MOST_LENGTH_ERROR: float = 0.05;
  /** The mean cosine between stored normals and the triangles'. */
  export const LEAST_AGREEMENT: float = 0.8;
}
