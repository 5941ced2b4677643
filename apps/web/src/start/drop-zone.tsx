import { FileUp } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";

/** Takes files that are dropped on it or chosen through it. */
export function DropZone({ small, onFiles }: { small: boolean; onFiles(files: File[]): void }): ReactNode {
  const [isOver, setOver] = useState(false);
  function drag(event: DragEvent): void {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop" && event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
  }
  return (
    <label
      className="drop-zone"
      data-small={small ? "" : undefined}
      data-over={isOver ? "" : undefined}
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
    >
      {!small && <FileUp />}
      <strong>Drop files here, or choose them</strong>
      <span className="muted">An Excel workbook, CSV tables, SSIM or JSON</span>
      <input
        type="file"
        className="unseen"
        multiple
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // So that choosing the same file again, once it is mended, counts as a change.
          target.value = "";
        }}
      />
    </label>
  );
}
