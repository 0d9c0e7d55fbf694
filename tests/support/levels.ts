const ARRAY = { vertex: 0, meshNumbers: 8, extras: 9, bones: 10, weights: 11, index: 12 };

/** What each level of a character is made of. */
export function describeLevels(character) {
  return Array.from(character.get('_mesh_errors'), (error, index) => {
    const mesh = character.get_lod_mesh(index);
    const level = { error, triangles: 0, vertices: 0, influences: 1, binds: [], meshesByMaterial: {} };
    for (let surface = 0; surface < mesh.get_surface_count(); surface++) {
      const arrays = mesh.surface_get_arrays(surface);
      level.triangles += arrays[ARRAY.index].length / 3;
      level.vertices += arrays[ARRAY.vertex].length / 3;
      for (const [at, weight] of arrays[ARRAY.weights].entries()) {
        if (weight === 0) continue;
        level.influences = Math.max(level.influences, (at % 4) + 1);
        if (!level.binds.includes(arrays[ARRAY.bones][at])) level.binds.push(arrays[ARRAY.bones][at]);
      }
      if (arrays[ARRAY.extras]) level.influences = 8;
      const numbers = [...new Set(arrays[ARRAY.meshNumbers] ?? [])].sort();
      level.meshesByMaterial[mesh.surface_get_material(surface)?.objectId] = numbers;
    }
    return level;
  });
}
