import { LogOut, Moon, Sun, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Menu } from '../ui/menu';
import { chooseTheme, useTheme } from '../ui/use-theme';
import { inWords } from '../ui/words';
import { useSession } from './session';

interface TopBarProps {
  readonly name: string;
  readonly navigation?: ReactNode;
  readonly tools?: ReactNode;
}

export function TopBar({ name, navigation, tools }: TopBarProps): ReactNode {
  const { actor, role, signOut } = useSession();
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <header className="top-bar">
      <a className="skip button" href="#content">
        Skip to the content
      </a>
      <Link className="brand" href="/shops" title="All shops">
        <img src="/icon.svg" alt="All shops" width={26} height={26} />
        <span className="clipped">{name}</span>
      </Link>
      {navigation}
      <div className="row tools">
        {tools}
        <button
          className="quiet icon"
          aria-label={`Use the ${otherTheme} theme`}
          onClick={() => chooseTheme(otherTheme)}
        >
          {otherTheme === 'dark' ? <Moon /> : <Sun />}
        </button>
        {signOut && (
          <Menu
            quiet
            label={
              <>
                <UserRound /> {inWords(role)}
              </>
            }
          >
            <small>Signed in as {actor}</small>
            <button onClick={signOut}>
              <LogOut /> Sign out
            </button>
          </Menu>
        )}
      </div>
    </header>
  );
}
