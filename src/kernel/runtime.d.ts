/** The runtime's allocator, which AssemblyScript's own typings leave out. */
declare function __new(size: usize, id: u32): usize;
