import { _Format } from '../../data/format';
import { GatCharacter } from '../../data/gat_character';
import { _BakeReport } from '../bake_report';
import { _ClipCut } from '../clip_cut';
import { _LoopDetection } from '../loop_detection';
import { _SourceClip } from '../source_clip';
import { _SourceScene } from '../source_scene';
import { _FrameStore } from './frame_store';
import { GatVatOptions } from './gat_vat_options';
import { _VatClips } from './vat_clips';
import { _VatModel } from './vat_model';
import { _VatTrack } from './vat_track';

/** What the sources of vertex animation share: a model, its frames and their tracks become a character. */
export class _VatBuilder extends RefCounted {
  model: _VatModel;
  /** By the name of their source clip. */
  tracks: Dictionary<string, _VatTrack> = {};
  cuts: _ClipCut[] = [];
  _loops!: _LoopDetection;
  _options: GatVatOptions;
  _report: _BakeReport;

  constructor(options: GatVatOptions, report: _BakeReport) {
    super();
    this._options = options;
    this._report = report;
    this.model = new _VatModel(report);
  }

  /** With its clips found, but their tracks not read as joints. */
  open_scene(root: Node): _SourceScene {
    const scene: _SourceScene = new _SourceScene(root, this._report);
    scene._read_own_clips();
    return scene;
  }

  /** Chooses the clips to make of a scene's. */
  cut(sources: _SourceClip[]): void {
    this._loops = new _LoopDetection(sources, this._report);
    const taken: PackedStringArray = PackedStringArray();
    const by_name: Dictionary<string, _SourceClip> = {};
    for (const source of sources) by_name.set(source.name, source);
    for (const options of _ClipCut.complete(sources, this._options.clips, this._report)) {
      const name: string = options._get_baked_name();
      const source: _SourceClip = by_name.get(String(options.source));
      const problem: string = taken.has(name)
        ? 'another has that name. Rename one.'
        : options._find_problem(source.animation.length);
      if (problem !== '') this._report.fail(`for the clip "${name}", ${problem}`);
      taken.append(name);
      this.cuts.append(new _ClipCut(source, options));
    }
  }

  /** Chooses the clips to make of listed tracks, which stand in for a scene's clips. */
  cut_tracks(listed: _VatTrack[]): void {
    const sources: _SourceClip[] = [];
    this._report.origin.source_clips.clear();
    for (const track of listed) {
      const animation: Animation = new Animation();
      animation.length = track.get_length();
      sources.append(new _SourceClip(track.name, animation, null as never, this._report));
      this.tracks.set(track.name, track);
      this._report.origin.source_clips.set(track.name, { length: animation.length, events: [], file: '' });
    }
    this.cut(sources);
  }

  create_store(frame_count: int): _FrameStore {
    const has_tangents: boolean = this._options.force_tangents || this.model.needs_tangents();
    return new _FrameStore(this.model.vertex_count, frame_count, has_tangents, this._report);
  }

  /** Null on failure. */
  finish(store: _FrameStore): GatCharacter | null {
    this._report.note_progress(_FrameStore.FRAMES_DONE, 'Making clips');
    const mesh: ArrayMesh | null = this._report.has_failed() ? null : this.model.build_mesh();
    if (mesh === null) return null;
    store.pack();
    const reason: string =
      'the part shows its inside while a clip mirrors it. Bake the scene with its skeleton instead.';
    for (const posed of this.model._nodes)
      if (posed.turns_over) this._report.leave_out('mirroring of the faces of', posed.node.name, reason);
    const clips: _VatClips = new _VatClips(store, this._loops, this._report);
    for (const chosen of this.cuts) clips.add(chosen, this.tracks.get(chosen.source.name));
    const character: GatCharacter = new GatCharacter();
    character.format_version = _Format.VERSION;
    character.resource_name = this._report.source_name;
    character._vertex_frames = store.frames;
    character._meshes.append(mesh);
    character._mesh_errors = PackedFloat32Array([0.0]);
    character._mesh_names = this.model.mesh_names;
    character._bind_joints = clips.rig._joint_names.duplicate();
    character._bind_matrices = clips.rig._offsets.duplicate();
    character._bind_boxes = clips.rig._skin_boxes.duplicate();
    character.rig = clips.rig;
    this._report.note_progress(1.0, 'Done');
    return this._report.has_failed() ? null : character;
  }
}
