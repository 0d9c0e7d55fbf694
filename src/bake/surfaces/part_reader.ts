import { _MeshPart } from '../../data/mesh_part';
import { _BakeReport } from '../bake_report';
import { _SourceScene } from '../source_scene';
import { _StandIns } from '../stand_ins';
import { _BlendOrder } from './blend_order';
import { _JointScaling } from './joint_scaling';
import { _MaterialNeeds } from './material_needs';
import { _PartFrame } from './part_frame';

/** Reads how a MeshInstance3D draws a surface, and warns of what a crowd cannot do likewise. */
export class _PartReader extends RefCounted {
  _scene: _SourceScene;
  _report: _BakeReport;
  _needs: Dictionary<Material | null, _MaterialNeeds> = Dictionary();
  _order: _BlendOrder;
  _has_shadow_meshes: boolean = false;

  constructor(scene: _SourceScene, report: _BakeReport) {
    super();
    this._scene = scene;
    this._report = report;
    this._order = new _BlendOrder(scene.meshes, this.find_needs, report);
    for (const found of scene.root.find_children('*', 'MeshInstance3D', true, false)) {
      const node: MeshInstance3D = found as MeshInstance3D;
      if (!node.visible || node.cast_shadow !== GeometryInstance3D.SHADOW_CASTING_SETTING_SHADOWS_ONLY) continue;
      this._has_shadow_meshes = true;
      const instead: string = 'All the other meshes cast shadows in its place, from their coarser levels of detail.';
      report.warn(`"${node.name}" is left out: its cast_shadow is Shadows Only. ${instead}`);
    }
  }

  find_needs(material: Material | null): _MaterialNeeds {
    if (!this._needs.has(material)) this._needs.set(material, new _MaterialNeeds(material));
    return this._needs.get(material);
  }

  /** `arrays` are those of the surface that wears the material. */
  read(node: MeshInstance3D, material: Material | null, arrays: unknown[], frame: _PartFrame): _MeshPart {
    const original = this._scene.stand_ins.originals.get(node, node) as MeshInstance3D | null;
    // A mesh from a LOD source is a bare copy, which is drawn as the one that it stands for.
    const source = (original !== null && node.owner === null ? original : node) as MeshInstance3D;
    const part: _MeshPart = this._read_settings(source);
    part.tracked_values = this._scene.appearance.list_uses(source, material);
    if (frame.is_rigid && (frame.scaling & (_JointScaling.SQUASHES | _JointScaling.MIRRORS)) !== 0) part.facing = 1;
    for (const worn of [material, source.material_overlay]) {
      const needs: _MaterialNeeds = this.find_needs(worn);
      if (this._needs_space(needs, frame)) this._give_space(part, frame);
      if (needs.uses_space || needs.grows || needs.reads('VERTEX'))
        part.cull_margin = this._measure_margin(source, frame);
      if (needs.reads('instance\\s+uniform')) part.uniforms.merge(this._read_uniforms(source, needs));
      this._warn_of_inputs(node, needs, arrays);
    }
    if (original !== null && (this.find_needs(material).is_blended || source.transparency > 0.0)) {
      const find_centre: Callable = frame.find_centre.bind(node, arrays, node.sorting_use_aabb_center);
      this._order.enter(part, original, material, node === original ? find_centre : Callable());
    }
    if (source.visibility_range_end > 0.0 && !this._is_replaced(source)) {
      part.range_end = source.visibility_range_end;
      part.centre = frame.find_centre(node, arrays, true);
    }
    return part;
  }

  _read_settings(node: MeshInstance3D): _MeshPart {
    const part: _MeshPart = new _MeshPart();
    part.overlay = node.material_overlay;
    if (!this._has_shadow_meshes) part.cast_shadow = node.cast_shadow;
    part.layers = node.layers;
    part.transparency = node.transparency;
    part.sorting_offset = node.sorting_offset;
    part.has_dynamic_gi = node.gi_mode === GeometryInstance3D.GI_MODE_DYNAMIC;
    part.ignores_occlusion = node.ignore_occlusion_culling;
    if (node.lod_bias !== 1.0) {
      const cause: string = "a character's meshes change their level of detail together";
      this._report.warn(`The lod_bias of "${node.name}" is left out: ${cause}. Set it on the crowd.`);
    }
    const has_range: boolean = node.visibility_range_begin > 0.0 || node.visibility_range_end > 0.0;
    if (has_range && node.visibility_range_fade_mode !== GeometryInstance3D.VISIBILITY_RANGE_FADE_DISABLED) {
      const effect: string = 'it appears and disappears at once, since fading would make the whole crowd transparent';
      this._report.warn(`The visibility_range_fade_mode of "${node.name}" is left out: ${effect}.`);
    }
    return part;
  }

  /** False where the character's own space gives the same picture, which lets the surface merge with others. */
  _needs_space(needs: _MaterialNeeds, frame: _PartFrame): boolean {
    if (frame.placement.basis.determinant() === 0.0) return false;
    if (needs.uses_space) return frame.find_bind.is_valid() || !frame.placement.is_equal_approx(Transform3D.IDENTITY);
    const squares: Basis = gd.ops.mul(frame.placement.basis.transposed(), frame.placement.basis);
    const error: float =
      squares.x.distance_to(Vector3.RIGHT) + squares.y.distance_to(Vector3.UP) + squares.z.distance_to(Vector3.BACK);
    return needs.grows && (frame.scaling !== 0 || error > _PartReader.UNSEEN_SCALE);
  }

  _give_space(part: _MeshPart, frame: _PartFrame): void {
    part.has_space = true;
    part.placement = frame.placement;
    part.bind = frame.get_bind();
    part.is_rigid = frame.is_rigid;
  }

  /** How far the node's bounds were made to reach past its vertices, in the character's metres. */
  _measure_margin(node: MeshInstance3D, frame: _PartFrame): float {
    const bounds: AABB = node.get_aabb();
    let custom: AABB = node.custom_aabb;
    if (!custom.has_surface() && (node.mesh instanceof ArrayMesh || node.mesh instanceof PrimitiveMesh))
      custom = (node.mesh as Mesh).get('custom_aabb') as AABB;
    let excess: Vector3 = Vector3.ZERO;
    if (custom.has_surface())
      excess = gd.ops.sub(bounds.position, custom.position).max(gd.ops.sub(custom.end, bounds.end));
    const scale: Vector3 = frame.placement.basis.get_scale().abs();
    const local: float = node.extra_cull_margin + maxf(0.0, maxf(excess.x, maxf(excess.y, excess.z)));
    return local * maxf(scale.x, maxf(scale.y, scale.z));
  }

  _read_uniforms(node: MeshInstance3D, needs: _MaterialNeeds): Dictionary {
    const uniforms: Dictionary = {};
    for (const property of node.get_property_list()) {
      const path: string = str(property.get('name'));
      const name: string = path.trim_prefix('instance_shader_parameters/');
      const is_set: boolean = ((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_STORAGE) !== 0;
      if (name !== path && is_set && needs.reads(name)) uniforms.set(name, node.get_instance_shader_parameter(name));
    }
    return uniforms;
  }

  /** Whether a stand-in takes over from it, so that its range only says where. */
  _is_replaced(node: MeshInstance3D): boolean {
    const stand_ins: _StandIns = this._scene.stand_ins;
    for (const stand_in of stand_ins.originals.keys()) {
      if (stand_in.owner === null || _StandIns.rank_of(stand_in) <= _StandIns.rank_of(node)) continue;
      if (
        stand_ins.originals.get(stand_in) === stand_ins.originals.get(node, node) ||
        stand_ins._hands_over(node, stand_in)
      )
        return true;
    }
    return false;
  }

  _warn_of_inputs(node: MeshInstance3D, needs: _MaterialNeeds, arrays: unknown[]): void {
    for (const channel of range(1, 4)) {
      if (arrays[Mesh.ARRAY_CUSTOM0 + channel] === null || !needs.reads(`CUSTOM${channel}`)) continue;
      const way_out: string = 'Keep the data in CUSTOM0, UV2 or COLOR.';
      this._report.warn(
        `The CUSTOM${channel} of "${node.name}" is left out: a crowd uses that channel itself. ${way_out}`,
      );
    }
    for (const input of ['VERTEX_ID', 'BONE_INDICES', 'BONE_WEIGHTS']) {
      if (!needs.reads(input)) continue;
      const effect: string = 'which has other values on a crowd, since a bake renumbers vertices and bones';
      this._report.warn(
        `A shader of "${node.name}" reads ${input}, ${effect}. Keep the data in CUSTOM0, UV2 or COLOR.`,
      );
    }
  }
}

export namespace _PartReader {
  /** An outline that is 2% too wide or too narrow looks the same. */
  export const UNSEEN_SCALE: float = 0.05;
}
