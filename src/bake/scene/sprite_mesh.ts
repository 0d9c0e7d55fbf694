/** Builds the quad and the material that a Sprite3D or an AnimatedSprite3D draws with. */
export class _SpriteMesh extends RefCounted {
  /** Null for a sprite with no picture. */
  static build(sprite: SpriteBase3D): ArrayMesh | null {
    let texture: Texture2D | null = _SpriteMesh._find_texture(sprite);
    if (texture === null) return null;
    let source: Rect2 = _SpriteMesh._find_frame(sprite, texture);
    const whole: Rect2 = Rect2(
      gd.ops.sub(sprite.offset, gd.ops.mul(source.size, sprite.centered ? 0.5 : 0.0)),
      source.size,
    );
    // How far the picture's top left corner is from the frame's, where an atlas has trimmed it.
    let inset: Vector2 = Vector2.ZERO;
    while (texture instanceof AtlasTexture) {
      const atlas: AtlasTexture = texture;
      if (atlas.atlas === null) return null;
      const region: Rect2 = atlas.region.has_area()
        ? atlas.region
        : Rect2(atlas.region.position, atlas.atlas.get_size());
      const start: Vector2 = gd.ops.sub(gd.ops.add(source.position, region.position), atlas.margin.position);
      source = region.intersection(Rect2(start, source.size));
      inset = gd.ops.add(inset, gd.ops.sub(source.position, start));
      texture = atlas.atlas;
    }
    if (!source.has_area()) return null;
    const corner: Vector2 = Vector2(whole.position.x + inset.x, whole.end.y - inset.y);
    const uvs: Rect2 = Rect2(
      gd.ops.div(source.position, texture.get_size()),
      gd.ops.div(source.size, texture.get_size()),
    );
    const mesh: ArrayMesh = new ArrayMesh();
    mesh.add_surface_from_arrays(
      Mesh.PRIMITIVE_TRIANGLES,
      _SpriteMesh._list_arrays(sprite, Rect2(corner, source.size), uvs),
    );
    const material: StandardMaterial3D = _SpriteMesh._create_material(sprite);
    material.albedo_texture = texture;
    material.texture_repeat = !Rect2(0.0, 0.0, 1.0, 1.0).encloses(uvs);
    mesh.surface_set_material(0, material);
    return mesh;
  }

  static _find_texture(sprite: SpriteBase3D): Texture2D | null {
    if (sprite instanceof Sprite3D) return sprite.texture;
    const animated: AnimatedSprite3D = sprite as AnimatedSprite3D;
    const frames: SpriteFrames | null = animated.sprite_frames;
    if (frames === null || !frames.has_animation(animated.animation)) return null;
    return frames.get_frame_texture(animated.animation, animated.frame);
  }

  /** In the texture's pixels. */
  static _find_frame(sprite: SpriteBase3D, texture: Texture2D): Rect2 {
    const all: Rect2 = Rect2(Vector2.ZERO, texture.get_size());
    if (!(sprite instanceof Sprite3D)) return all;
    const sheet: Rect2 = sprite.region_enabled ? sprite.region_rect : all;
    const size: Vector2 = gd.ops.div(sheet.size, Vector2(sprite.hframes, sprite.vframes));
    return Rect2(gd.ops.add(sheet.position, gd.ops.mul(Vector2(sprite.frame_coords), size)), size);
  }

  /** `area` begins at the top left corner, in pixels that count upwards. */
  static _list_arrays(sprite: SpriteBase3D, area: Rect2, uv_area: Rect2): unknown[] {
    const right: Vector3 = _SpriteMesh.RIGHTS[sprite.axis];
    const up: Vector3 = _SpriteMesh.UPS[sprite.axis];
    const positions: PackedVector3Array = PackedVector3Array();
    const normals: PackedVector3Array = PackedVector3Array();
    const tangents: PackedFloat32Array = PackedFloat32Array();
    const colors: PackedColorArray = PackedColorArray();
    const uvs: PackedVector2Array = PackedVector2Array();
    for (const corner of _SpriteMesh.CORNERS) {
      const across: Vector3 = gd.ops.mul(right, area.position.x + corner.x * area.size.x);
      const along: Vector3 = gd.ops.mul(up, area.position.y - corner.y * area.size.y);
      positions.append(gd.ops.mul(gd.ops.add(across, along), sprite.pixel_size));
      normals.append(right.cross(up));
      tangents.append_array([right.x, right.y, right.z, 1.0]);
      colors.append(_SpriteMesh._find_color(sprite));
      const share: Vector2 = Vector2(
        sprite.flip_h ? 1.0 - corner.x : corner.x,
        sprite.flip_v ? 1.0 - corner.y : corner.y,
      );
      uvs.append(gd.ops.add(uv_area.position, gd.ops.mul(share, uv_area.size)));
    }
    const arrays: unknown[] = [positions, normals, tangents, colors, uvs];
    arrays.resize(Mesh.ARRAY_MAX);
    arrays[Mesh.ARRAY_INDEX] = PackedInt32Array([0, 1, 2, 0, 2, 3]);
    return arrays;
  }

  static _find_color(sprite: SpriteBase3D): Color {
    const parent: SpriteBase3D | null = gd.as(sprite.get_parent(), SpriteBase3D);
    return parent === null ? sprite.modulate : gd.ops.mul(sprite.modulate, _SpriteMesh._find_color(parent));
  }

  static _create_material(sprite: SpriteBase3D): StandardMaterial3D {
    const material: StandardMaterial3D = new StandardMaterial3D();
    for (const name of _SpriteMesh.SAME_NAMES) material.set(name, sprite.get(name));
    material.vertex_color_use_as_albedo = true;
    material.vertex_color_is_srgb = true;
    material.billboard_keep_scale = true;
    material.set('billboard_mode', sprite.billboard);

    if (!sprite.shaded) material.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED;
    if (sprite.double_sided) material.cull_mode = BaseMaterial3D.CULL_DISABLED;
    if (sprite.transparent) material.set('transparency', _SpriteMesh.TRANSPARENCIES[sprite.alpha_cut]);
    if (sprite.alpha_cut === SpriteBase3D.ALPHA_CUT_DISABLED) material.render_priority = sprite.render_priority;
    return material;
  }
}

export namespace _SpriteMesh {
  /** Clockwise from the top left, as shares of the picture. */
  export const CORNERS: Vector2[] = [Vector2(0.0, 0.0), Vector2(1.0, 0.0), Vector2(1.0, 1.0), Vector2(0.0, 1.0)];
  /** By the axis that the sprite faces. */
  export const RIGHTS: Vector3[] = [Vector3.FORWARD, Vector3.RIGHT, Vector3.RIGHT];
  export const UPS: Vector3[] = [Vector3.UP, Vector3.FORWARD, Vector3.UP];
  /** By its `alpha_cut`. */
  export const TRANSPARENCIES: int[] = [
    BaseMaterial3D.TRANSPARENCY_ALPHA,
    BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR,
    BaseMaterial3D.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS,
    BaseMaterial3D.TRANSPARENCY_ALPHA_HASH,
  ];
  /** Properties of a sprite and of a material. */
  export const SAME_NAMES: string[] = [
    'alpha_scissor_threshold',
    'alpha_hash_scale',
    'alpha_antialiasing_mode',
    'alpha_antialiasing_edge',
    'no_depth_test',
    'fixed_size',
    'texture_filter',
  ];
}
