import { _AppearanceValues } from '../data/appearance/appearance_values';
import { _BlendShapes } from '../data/blend_shapes';
import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { GatRig } from '../data/gat_rig';
import { _ImpostorLayout } from '../data/impostor_layout';
import { _MeshPart } from '../data/mesh_part';
import { _VertexFrames } from '../data/vertex_frames';
import { _Words } from '../data/words';
import { _IkChain } from '../playback/ik/ik_chain';
import { _AttachmentLevels } from './attachment_levels';
import { _Body } from './body';
import { _CharacterBodies } from './character_bodies';
import { _TrackPlaying } from './track_playing';

/** A character with a crowd's attachments, each of which is one more bind and one more body. */
export class _Outfit extends RefCounted {
  rig: GatRig;
  /** Null for a character with a skeleton. */
  frames: _VertexFrames | null;
  /** Null unless some blend shape changes a vertex. */
  shapes: _BlendShapes | null = null;
  /** The bind that has each one's value, or -1 if no clip moves it. */
  shape_binds: PackedInt32Array = PackedInt32Array();
  /** Null unless a clip changes visibility or a material. */
  tracks: _TrackPlaying | null = null;
  /** The layout's USES_ flags. */
  uses: int = 0;
  chains: _IkChain[];
  bodies: _Body[] = [];
  /** The rig's joint for each bind, or -1 for an attachment that follows the instance itself. */
  bind_joints: PackedInt32Array;
  bind_matrices: PackedFloat32Array;
  bind_boxes: PackedFloat32Array;
  // For each list: its body, its mesh among all levels of all bodies, and whether it only casts shadows.
  list_bodies: _Body[] = [];
  list_mesh_numbers: PackedInt32Array = PackedInt32Array();
  list_shadows: boolean[] = [];
  /** The impostors' lists come last, and their meshes follow the bodies'. */
  first_far_list: int = 0;
  _character: GatCharacter;
  _hides_meshes: boolean = false;

  /** Attachments that cannot be drawn are left out. The node says why. */
  constructor(
    character: GatCharacter,
    attachments: GatAttachment[],
    marker_sources: PackedInt32Array,
    ik_chains: _IkChain[],
  ) {
    super();
    this._character = character;
    this.chains = ik_chains;
    this.rig = character._get_played_rig();
    this.bind_joints = character._list_rig_joints();
    this.bind_matrices = character._bind_matrices.duplicate();
    this.bind_boxes = character._bind_boxes.duplicate();
    if (this.rig._find_mirroring() !== null) this.uses = _FrameLayout.USES_MIRRORING;
    if (!ik_chains.is_empty()) this.uses = this.uses | _FrameLayout.USES_IK;
    this.frames = character._vertex_frames;
    if (this.frames !== null) this._add_frame_binds();
    if (character._blend_shapes !== null) this._add_shapes(character._blend_shapes);
    if (character._appearance !== null) this._add_tracks(character._appearance);
    this.bodies = new _CharacterBodies(character).bodies;
    for (const number of range(attachments.size())) {
      if (attachments[number] !== null && attachments[number]._find_problem() === '')
        this._attach(attachments[number], number, marker_sources[number]);
    }
    for (const listed of this.bodies) this._add_lists(listed);
    this._add_far_lists();
  }

  /** The character's only bind is the first of them. */
  _add_frame_binds(): void {
    this.uses = this.uses | _FrameLayout.USES_FRAMES;
    for (const _bind of range(1, _FrameLayout.FRAME_BINDS)) this._add_bare_bind(0);
  }

  _add_shapes(stored: _BlendShapes): void {
    if (stored.bytes.is_empty()) return;
    this.shapes = stored;
    for (const joint of stored.list_joints(this.rig._joint_names))
      this.shape_binds.append(joint < 0 ? -1 : this._add_bare_bind(joint));
  }

  _add_tracks(values: _AppearanceValues): void {
    const binds: PackedInt32Array = PackedInt32Array();
    for (const joint of values.list_joints(this.rig._joint_names))
      binds.append(joint < 0 ? -1 : this._add_bare_bind(joint));
    this.tracks = new _TrackPlaying(values, binds);
  }

  /** One with no skin. Returns its number. */
  _add_bare_bind(joint: int): int {
    this.bind_joints.append(joint);
    this.bind_matrices.append_array(_Words.rows_of(Transform3D.IDENTITY));
    this.bind_boxes.append_array([0.0, 0.0, 0.0, -1.0, -1.0, -1.0]);
    return this.bind_joints.size() - 1;
  }

  /** A body's colour lists come first, finest first, then as many shadow lists. */
  _add_lists(body: _Body): void {
    body.first_list = this.list_shadows.size();
    for (const is_shadow of [false, true]) {
      for (const level of range(body.meshes.size())) {
        this.list_bodies.append(body);
        this.list_mesh_numbers.append((body.first_list >> 1) + level);
        this.list_shadows.append(is_shadow);
      }
    }
  }

  /** They take the settings of a body that casts shadows, if there is one. */
  _add_far_lists(): void {
    this.first_far_list = this.list_shadows.size();
    let model: _Body = this.bodies[0];
    for (const body of this.bodies)
      if (body.attachment < 0 && body.settings.cast_shadow === GeometryInstance3D.SHADOW_CASTING_SETTING_ON)
        model = body;
    for (const kind of range(_ImpostorLayout.FAR_LISTS)) {
      this.list_bodies.append(model);
      this.list_mesh_numbers.append((this.first_far_list >> 1) + kind);
      this.list_shadows.append(kind === _ImpostorLayout.FAR_SHADOWS);
    }
  }

  _attach(attachment: GatAttachment, number: int, marker_source: int): void {
    const mesh: Mesh = attachment.mesh as Mesh;
    const joint: int = this.rig._joint_names.find(String(attachment.joint));
    if (joint < 0 && attachment.joint !== '') return;
    const place: Transform3D = attachment._place_on(this.rig);
    let rest: Transform3D = joint < 0 ? Transform3D.IDENTITY : this.rig._list_rest_transforms()[joint];
    if (rest.basis.determinant() === 0.0) rest = Transform3D.IDENTITY;
    const body: _Body = _AttachmentLevels.build(mesh, gd.ops.mul(rest, place), this.bind_joints.size());
    if (body.meshes[0].get_surface_count() === 0) return;
    body.is_marker = attachment._is_marker();
    if (body.is_marker) _AttachmentLevels.make_marker(body, marker_source);
    body.attachment = number;
    body.bit = 1 << number;
    body.shown_when = attachment.visible_by_default ? 0 : body.bit;
    this.bodies.append(body);

    const box: AABB = gd.ops.mul(place, attachment._find_box());
    const centre: Vector3 = box.get_center();
    this.bind_joints.append(joint);
    this.bind_matrices.append_array(_Words.rows_of(rest.affine_inverse()));
    this.bind_boxes.append_array([centre.x, centre.y, centre.z, box.size.x / 2.0, box.size.y / 2.0, box.size.z / 2.0]);
  }

  /** Leaves out the levels that would show a gap, while the crowd or a clip hides meshes. Returns whether that changed. */
  follow_hiding(is_switching: boolean): boolean {
    const hides: boolean = is_switching || (this.tracks !== null && !this.tracks.conditions.is_empty());
    if (hides === this._hides_meshes) return false;
    this._hides_meshes = hides;
    const unused: int = hides ? this._character._meshes.size() - this._character._count_parted_levels() : 0;
    for (const body of this.bodies) if (body.attachment < 0) body.unused_levels = mini(unused, body.meshes.size() - 1);
    return true;
  }

  /** The level of each mesh of each body. */
  list_levels(): PackedInt32Array {
    const levels: PackedInt32Array = PackedInt32Array();
    for (const body of this.bodies) levels.append_array(PackedInt32Array(range(body.meshes.size())));
    return levels;
  }

  /** The errors that those meshes are chosen by. */
  list_errors(): PackedFloat32Array {
    const errors: PackedFloat32Array = PackedFloat32Array();
    for (const body of this.bodies) errors.append_array(body.list_errors());
    return errors;
  }

  /** The layers that any body is on. */
  find_layers(crowd: GeometryInstance3D): int {
    let layers: int = 0;
    for (const body of this.bodies) layers = layers | body.find_layers(crowd);
    return layers;
  }

  /** The renderer has no mode that casts from both sides and stays unseen, so then colour lists cast all shadows. */
  do_colors_cast(crowd: GeometryInstance3D): boolean {
    for (const body of this.bodies)
      if (body.find_shadow_setting(crowd) === GeometryInstance3D.SHADOW_CASTING_SETTING_DOUBLE_SIDED) return true;
    return false;
  }

  /** How far the materials of parts may move vertices. */
  find_cull_margin(): float {
    let margin: float = 0.0;
    for (const mesh of this.bodies[0].meshes)
      for (const part of mesh.get_meta(_MeshPart.META, []) as (_MeshPart | null)[])
        if (part !== null) margin = maxf(margin, part.cull_margin);
    return margin;
  }
}
