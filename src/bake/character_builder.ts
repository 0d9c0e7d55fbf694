import { _Format } from '../data/format';
import { GatCharacter } from '../data/gat_character';
import { GatIKChain } from '../data/gat_ik_chain';
import { GatRig } from '../data/gat_rig';
import { _Layout } from '../data/layout';
import { _Protocol } from '../data/protocol';
import { _RigCheck } from '../data/rig_check';
import { _KernelMessage } from '../native/kernel_message';
import { _HiddenNodes } from './appearance/hidden_nodes';
import { _BakeLimits } from './bake_limits';
import { _BakeReport } from './bake_report';
import { GatBakeOptions } from './gat_bake_options';
import { _JointTree } from './joint_tree';
import { _KernelQueue } from './kernel_queue';
import { _MeshLevels } from './mesh_levels';
import { _MeshRequest } from './mesh_request';
import { _OwnLevels } from './own_levels';
import { _RigFitting } from './retarget/rig_fitting';
import { _RigBuilder } from './rig_builder';
import { _SourceScene } from './source_scene';
import { _SourceShape } from './source_shape';

/** The stages of one bake. Each gives up once the report has a failure. */
export class _CharacterBuilder extends RefCounted {
  _options: GatBakeOptions;
  _report: _BakeReport;
  _queue: _KernelQueue = new _KernelQueue();

  constructor(options: GatBakeOptions, report: _BakeReport) {
    super();
    this._options = options;
    this._report = report;
  }

  build(root: Node): GatCharacter | null {
    const hidden: _HiddenNodes = new _HiddenNodes(root, this._options, this._report);
    hidden.set_visible(true);
    const scene: _SourceScene = new _SourceScene(root, this._report);
    hidden.set_visible(false);
    scene.exclude_meshes(this._options.excluded_meshes);
    if (scene.meshes.is_empty()) {
      this._report.fail(this._explain_no_mesh(scene));
      return null;
    }
    const obstacle: string = this._options.rig === null ? '' : _RigCheck.find_obstacle(this._options.rig);
    if (obstacle !== '') {
      this._report.fail(obstacle);
      return null;
    }
    this._report.note_progress(0.0, 'Reading the model');
    scene.read_clips(this._options);
    const excess: string = _BakeLimits.find_problem(scene);
    if (excess !== '') {
      this._report.fail(excess);
      return null;
    }
    const tree: _JointTree = new _JointTree(
      scene.list_moving_nodes(),
      scene.skeletons,
      scene.find_scale_ranges(),
      scene.list_moving_nodes(true),
    );
    const request: _MeshRequest = this._gather_meshes(scene, tree);
    if (this._report.has_failed()) return null;
    const fitting: _RigFitting = new _RigFitting(root, tree, request.palette, this._options, this._report);
    // Clips are measured on the skin, and levels of detail in the clips' poses, so the meshes go to the kernel twice.
    const skin: _KernelMessage = request.create_message(1);
    skin.send();
    request.check(skin);
    if (this._report.has_failed()) return null;

    const character: GatCharacter = this._bind_character(request, skin, fitting.joint_names);
    fitting.store_in(character);
    character._mesh_names = scene.mesh_names;
    character._blend_shapes = request.shapes.read_answer(skin);
    character._appearance = scene.appearance.describe();
    const rig_builder: _RigBuilder = new _RigBuilder(tree, this._options, this._report, this._queue);
    rig_builder.shapes = character._blend_shapes;
    const rig: GatRig = this._options.rig === null ? this._begin_rig(rig_builder, scene, skin) : this._options.rig;
    if (this._options.rig === null) rig._bound_poses = request.palette.list_bound_poses(tree.joints.size());
    this._apply_pose_options(character, rig);
    const problem: string = character._find_misfit(rig);
    if (problem !== '') this._report.fail(problem);
    else {
      character.rig = rig;
      this._build_levels_and_clips(character, request, rig_builder);
    }
    this._queue.close();
    // Only now, since a baked character refuses a rig that has no clips yet.
    character.format_version = _Format.VERSION;
    this._report.note_progress(1.0, 'Done');
    return this._report.has_failed() ? null : character;
  }

  /** A shared rig keeps its own mirroring. */
  _apply_pose_options(character: GatCharacter, rig: GatRig): void {
    const chains: GatIKChain[] = [];
    for (const chain of this._options.ik_chains) if (chain !== null) chains.append(chain.duplicate() as GatIKChain);
    character.ik_chains = chains;
    if (rig === this._options.rig) return;
    rig.mirroring_enabled = this._options.mirroring_enabled;
    rig.mirror_pairs = this._options.mirror_pairs.duplicate();
  }

  _explain_no_mesh(scene: _SourceScene): string {
    if (scene.hidden_mesh_count > 0)
      return 'all its meshes are hidden or excluded. Show the ones that the crowd should draw.';
    if (scene.has_clips()) return 'it has clips but no mesh. Bake the model, with this file among its clip_sources.';
    return 'it has no mesh. Bake a scene with at least one MeshInstance3D that has a mesh.';
  }

  _gather_meshes(scene: _SourceScene, tree: _JointTree): _MeshRequest {
    const request: _MeshRequest = new _MeshRequest(scene, tree, this._report);
    const levels: MeshInstance3D[][] = new _OwnLevels(scene, this._options, this._report).levels;
    if (this._report.has_failed()) return request;
    for (const level of range(levels.size())) for (const node of levels[level]) request.add_mesh(node, level);
    const shapes: _SourceShape[] = scene.list_moving_shapes();
    tree.add_shapes(shapes);
    for (const value of scene.appearance.found) tree.joints.append(value);
    const numbers: int = shapes.size() + scene.appearance.found.size();
    const count: int = maxi(tree.joints.size(), request.palette.joints.size() + numbers);
    let what: string = shapes.is_empty() ? 'joints' : 'joints and animated blend shapes';
    if (numbers > shapes.size())
      what = `${what}, counting each number that a track of visibility or of a material sets`;
    if (count > _Format.MAX_JOINTS) {
      this._report.fail(`it has ${count} ${what}, and the limit is ${_Format.MAX_JOINTS}. Remove unused bones.`);
    }
    return request;
  }

  _bind_character(request: _MeshRequest, skin: _KernelMessage, joint_names: PackedStringArray): GatCharacter {
    const boxes: PackedFloat32Array = skin.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array();
    const character: GatCharacter = new GatCharacter();
    character.resource_name = this._report.source_name;
    character._bind_matrices = request.palette.matrices;
    for (const joint of request.palette.joints) {
      character._bind_joints.append(joint_names[joint]);
      character._bind_boxes.append_array(boxes.slice(joint * _Layout.BOX_WORDS, (joint + 1) * _Layout.BOX_WORDS));
    }
    return character;
  }

  _begin_rig(builder: _RigBuilder, scene: _SourceScene, skin: _KernelMessage): GatRig {
    if (scene.cuts.is_empty() && builder.shapes === null)
      this._report.warn('The scene has no clips, so the character will stand still.');
    const boxes: PackedFloat32Array = skin.sections[_Protocol.BUILT_SKIN_BOXES].to_float32_array();
    return builder.begin(scene, boxes, skin.get_float(_Protocol.BUILT_SIZE));
  }

  /** The levels take longest, so they start ahead of the clips that are still waiting. */
  _build_levels_and_clips(character: GatCharacter, request: _MeshRequest, rig_builder: _RigBuilder): void {
    request.set_poses(character._get_played_rig(), character._list_rig_joints());
    const levels: _KernelMessage = request.create_message(this._options.max_lod_count);
    this._queue.add(levels, true);
    rig_builder.collect_clips();
    this._report.note_progress(_RigBuilder.CLIPS_DONE, 'Building levels of detail');
    if (this._report.has_failed()) return;
    this._queue.wait_for(levels);
    request.check(levels);
    if (this._report.has_failed()) return;
    character._meshes = _MeshLevels.build(levels, request.materials);
    character._mesh_errors = levels.sections[_Protocol.BUILT_ERRORS].to_float32_array();
  }
}
