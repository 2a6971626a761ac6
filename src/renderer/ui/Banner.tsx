import { Info, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon?: LucideIcon;
  role?: 'alert' | 'note';
  children: ReactNode;
}

/** A bar with a message above the list. With the role `alert`, it has the colours of an error. */
export function Banner({ icon: Icon = Info, role, children }: Props): ReactNode {
  return (
    <div role={role} className={role === 'alert' ? 'banner failure' : 'banner'}>
      <Icon size={16} />
      {children}
    </div>
  );
}
