/** Follows the framing of an MQTT stream (MQTT 3.1.1, section 2.2), to learn each packet's size from its first bytes. */
export class PacketMeter {
  /** The bytes of the present packet's body that are yet to come. */
  private unseen = 0;
  /** How many bytes of the next packet's header have come: one for its type, then seven bits of length in each. */
  private headerBytes = 0;
  private length = 0;

  constructor(private readonly mostBytes: number) {}

  /** False as soon as a packet announces a longer body than is allowed. */
  admits(chunk: Uint8Array): boolean {
    let at = this.unseen;
    while (at < chunk.length) {
      const byte = chunk[at++];
      if (this.headerBytes++ === 0) continue;
      this.length += (byte & 0x7f) * 128 ** (this.headerBytes - 2);
      if (this.length > this.mostBytes) return false;
      if (byte & 0x80) continue;
      at += this.length;
      this.headerBytes = this.length = 0;
    }
    this.unseen = at - chunk.length;
    return true;
  }
}
