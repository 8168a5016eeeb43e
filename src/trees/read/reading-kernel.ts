import { newTreeKernel } from "../kernel.js";

/** Room for bytes in the kernel's memory. */
export interface Room {
  address: number;
  capacity: number;
}

/** A kernel's memory never shrinks, so one that has grown past this is not used again. */
const KEPT_BYTES = 2 << 20;
const MOST_IDLE = 4;
const idle: ReadingKernel[] = [];

/** A kernel that reads trees. A daily run builds thousands of small forests, and a new one would cost more than each. */
export class ReadingKernel {
  readonly kernel = newTreeKernel();
  readonly newLabels = this.kernel.newLabels.value;
  readonly block: Room = { address: 0, capacity: 0 };
  readonly text: Room = { address: 0, capacity: 0 };
  private bytes = Buffer.alloc(0);

  static borrow(): ReadingKernel {
    return idle.pop() ?? new ReadingKernel();
  }

  giveBack(): void {
    const { kernel } = this;
    if (idle.length === MOST_IDLE || kernel.memory.buffer.byteLength > KEPT_BYTES) return;
    kernel.forgetForest();
    idle.push(this);
  }

  /** Makes room, and gives the kernel's memory. */
  reserve(room: Room, length: number): Buffer {
    if (length > room.capacity) {
      room.capacity = Math.max(length, 2 * room.capacity);
      room.address = this.kernel.allocate(room.capacity) >>> 0;
    }
    // Growing the memory empties the old view.
    if (this.bytes.length === 0) this.bytes = Buffer.from(this.kernel.memory.buffer);
    return this.bytes;
  }
}
