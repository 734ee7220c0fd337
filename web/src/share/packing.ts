/** What unpacks to more is nothing of ours. */
const MOST_BYTES = 64 << 20;

export async function compress(text: string, format: CompressionFormat): Promise<Uint8Array> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream(format));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Both "gzip" and "deflate" end in a checksum, so damaged bytes are rejected. */
export function decompress(bytes: Iterable<number>, format: CompressionFormat): Promise<string> {
  let total = 0;
  const guard = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      total += chunk.length;
      if (total > MOST_BYTES) throw new Error("too large");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([Uint8Array.from(bytes)]).stream();
  return new Response(
    stream.pipeThrough(new DecompressionStream(format)).pipeThrough(guard),
  ).text();
}
