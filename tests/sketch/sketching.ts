// Makes a crowd's sheets in the engine, and holds them to the source scene as Godot itself poses it.
import { vec3 } from 'gl-matrix';
import { createCrowd } from '../support/crowd.ts';
import { upTo } from '../support/math.ts';
import { castRays, Sheet, SIDES } from '../support/sheets.ts';
import { Twin } from '../support/twin.ts';
import { float } from '../support/variant.ts';

const SCRIPT = `extends RefCounted
const Outfit = preload("res://addons/gat/render/outfit.gd")
const Model = preload("res://addons/gat/render/impostor/model.gd")
const Maker = preload("res://addons/gat/render/impostor/sheet_maker.gd")

func dress(crowd):
	var state = crowd._gat_state
	return Outfit.new(state.character, state.attachments, state.marker_sources, state.ik.chains)

func are_alike(crowd, other):
	return Model.describe(dress(crowd), crowd._gat_state) == Model.describe(dress(other), other._gat_state)

func find_error(crowd):
	return Model.find_error(dress(crowd), crowd._gat_state)

func build_model(crowd, texel, is_linear):
	var model = Model.new(dress(crowd), crowd._gat_state, texel, is_linear)
	WorkerThreadPool.wait_for_task_completion(WorkerThreadPool.add_task(model.build))
	return model

func create_maker(model, is_deep, sides, removable):
	var all := PackedInt32Array()
	all.resize(model.surfaces.size())
	all.fill(sides)
	return Maker.new(model, is_deep, PackedByteArray(), all, removable)

func draw(maker, slot, band):
	maker.start(slot, band)
	WorkerThreadPool.wait_for_task_completion(WorkerThreadPool.add_task(func(): while not maker.sketch(7): pass))
	return maker.take()

func list_pieces(scene):
	for attachment in scene.find_children("*", "BoneAttachment3D", true, false):
		attachment.on_skeleton_update()
	var pieces := []
	for node in scene.find_children("*", "MeshInstance3D", true, false):
		if not node.is_visible_in_tree():
			continue
		var piece := [String(node.name), PackedVector3Array(), PackedVector3Array()]
		for surface in node.mesh.get_surface_count():
			add_surface(piece, node, surface)
		pieces.append(piece)
	return pieces

func list_binds(node):
	var skeleton = node.get_node_or_null(node.skeleton) as Skeleton3D
	if skeleton == null:
		return []
	var skin = node.skin if node.skin != null else skeleton.create_skin_from_rest_transforms()
	var binds := []
	for bind in skin.get_bind_count():
		var bone = skeleton.find_bone(skin.get_bind_name(bind)) if skin.get_bind_name(bind) != "" else skin.get_bind_bone(bind)
		binds.append(skeleton.get_bone_global_pose(bone) * skin.get_bind_pose(bind))
	return binds

func add_surface(piece, node, surface):
	var arrays = node.mesh.surface_get_arrays(surface)
	var points = arrays[Mesh.ARRAY_VERTEX].duplicate()
	var normals = arrays[Mesh.ARRAY_VERTEX if arrays[Mesh.ARRAY_NORMAL] == null else Mesh.ARRAY_NORMAL].duplicate()
	var shapes = node.mesh.surface_get_blend_shape_arrays(surface)
	for shape in shapes.size():
		var value = node.get_blend_shape_value(shape)
		for at in points.size():
			points[at] += (shapes[shape][Mesh.ARRAY_VERTEX][at] - arrays[Mesh.ARRAY_VERTEX][at]) * value
			normals[at] += (shapes[shape][Mesh.ARRAY_NORMAL][at] - arrays[Mesh.ARRAY_NORMAL][at]) * value
	var binds = [] if arrays[Mesh.ARRAY_BONES] == null else list_binds(node)
	var width = 0 if binds.is_empty() else arrays[Mesh.ARRAY_BONES].size() / points.size()
	for at in points.size() if width > 0 else 0:
		var point := Vector3.ZERO
		var normal := Vector3.ZERO
		for index in range(at * width, (at + 1) * width):
			var bind = binds[arrays[Mesh.ARRAY_BONES][index]]
			point += bind * points[at] * arrays[Mesh.ARRAY_WEIGHTS][index]
			normal += bind.basis * normals[at] * arrays[Mesh.ARRAY_WEIGHTS][index]
		points[at] = point
		normals[at] = normal
	var place = node.global_transform
	var turn = place.basis.inverse().transposed() if place.basis.determinant() != 0.0 else Basis()
	for at in range(points.size()) if arrays[Mesh.ARRAY_INDEX] == null else arrays[Mesh.ARRAY_INDEX]:
		piece[1].append(place * points[at])
		piece[2].append((turn * normals[at]).normalized())
`;

export const STILL = 1;
const helpers = new WeakMap();
export function helperOf(godot) {
  if (!helpers.has(godot)) helpers.set(godot, godot.script(SCRIPT));
  return helpers.get(godot);
}

/** One crowd's model and sheets. Change the crowd first: the model is made when it is first needed. */
export class Sketching {
  constructor(godot, character, { isDeep = false, isLinear = true, sides = SIDES.both, ...properties } = {}) {
    Object.assign(this, { godot, character, isDeep, isLinear, sides, helper: helperOf(godot) });
    this.crowd = godot.add(createCrowd(godot, character, properties));
    this.removable = new Int32Array(3).fill(2 ** 24 - 1);
    this.texel = Math.max(...character.get_lod_mesh(0).get_aabb().slice(3)) / 28;
  }

  get model() {
    this.built ??= this.helper.build_model(this.crowd, float(this.texel), this.isLinear);
    return this.built;
  }

  slotOf(clip) {
    return this.crowd.get('_gat_state').get('playback').get('table').find_slot(clip);
  }

  draw(slot, band) {
    this.maker ??= this.helper.create_maker(this.model, this.isDeep, this.sides, this.removable);
    return this.helper.draw(this.maker, slot, band);
  }

  sheet(clip, band) {
    return new Sheet(this.draw(clip === null ? STILL : this.slotOf(clip), band), band);
  }

  /** The name of each swatch's mesh or attachment. */
  listPieceNames() {
    const names = this.character.get_mesh_names();
    const attachments = this.crowd.get('attachments');
    const worn = this.model.get('surfaces').map((surface) => attachments[surface.get('body').get('attachment')]);
    const surfaces = this.model.get('swatch_surfaces');
    return [...this.model.get('swatch_meshes')].map(
      (number, swatch) => worn[surfaces[swatch]]?.get('name') ?? names[Math.max(0, number - 1)],
    );
  }

  /** Compares six tiles with the scene. `adjust` may change the posed twin. */
  compare(scene, clip, band, { sheet = this.sheet(clip, band), adjust = () => {} } = {}) {
    this.twin ??= new Twin(this.godot, scene, this.character);
    const length = clip === null ? 0 : this.character.get('rig').get_clip(clip).get('length');
    const names = this.listPieceNames();
    const sums = { drawn: 0, expected: 0, shared: 0, depths: 0, normals: 0, pieces: 0 };
    for (const share of [0.25, 0.55, 0.85]) {
      const moment = Math.floor(share * (sheet.moments - 1));
      if (clip !== null) this.twin.pose(clip, (length * moment) / (sheet.moments - 1));
      adjust(this.twin);
      const pieces = this.helper
        .list_pieces(this.twin.model)
        .map(([name, corners, normals]) => ({ name, corners, normals }));
      for (const azimuth of upTo(2).map((turn) => (moment * 5 + turn * 11 + 3) % sheet.azimuths))
        tally(
          sums,
          sheet.tile(moment, azimuth).texels,
          castRays(pieces, sheet.axes(azimuth), this.texel),
          names,
          this.isDeep,
        );
    }
    const { drawn, expected, shared } = sums;
    const shares = ['depths', 'normals', 'pieces'].map((name) => [name, sums[name] / shared]);
    return { overlap: shared / (drawn + expected - shared), coverage: drawn / expected, ...Object.fromEntries(shares) };
  }
}

/** Counts the texels whose depth is within a step, whose normal is within 10 degrees, and whose pieces are the same. */
function tally(sums, drawn, expected, names, isDeep) {
  sums.drawn += drawn.size;
  sums.expected += expected.size;
  for (const [key, hits] of drawn) {
    const rays = expected.get(key)?.slice(0, isDeep ? 12 : 1);
    if (!rays) continue;
    sums.shared += 1;
    sums.depths += Math.abs(hits[0].depth - rays[0].depth) < 0.5;
    sums.normals += vec3.angle(hits[0].normal, rays[0].normal) < Math.PI / 18;
    sums.pieces += String(hits.map(({ swatch }) => names[swatch])) === String(rays.map(({ name }) => name));
  }
}
