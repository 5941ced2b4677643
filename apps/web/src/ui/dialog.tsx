import { X } from "lucide-react";
import { createContext, type ReactNode, use, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";

const Close = createContext((): void => {});

/** For a dialog's content: the function that closes it. */
export function useCloseDialog(): () => void {
  return use(Close);
}

interface DialogButtonProps {
  /** The button's content. */
  label: ReactNode;
  title: string;
  primary?: boolean;
  wide?: boolean;
  disabled?: boolean;
  /** Mounted only while the dialog is open, so that each opening starts afresh. */
  children: ReactNode;
}

/** A button that opens a modal dialog. The browser keeps the focus inside, and gives it back afterwards. */
export function DialogButton({ label, title, primary, wide, disabled, children }: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  const close = (): void => dialog.current?.close();
  function show(): void {
    flushSync(() => setOpen(true));
    dialog.current?.showModal();
  }
  return (
    <>
      <button type="button" className={primary ? "button primary" : "button"} disabled={disabled} onClick={show}>
        {label}
      </button>
      <dialog ref={dialog} className={wide ? "wide" : undefined} aria-labelledby={id} onClose={() => setOpen(false)}>
        {open && (
          <div className="stack">
            <h2 id={id}>{title}</h2>
            <Close value={close}>{children}</Close>
            <button type="button" className="button quiet close" aria-label="Close" onClick={close}>
              <X />
            </button>
          </div>
        )}
      </dialog>
    </>
  );
}
