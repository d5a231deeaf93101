import { Braces, LayoutGrid, LogOut, Moon, Plus, Sun, UserRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Menu } from '../ui/menu';
import { chooseTheme, useTheme } from '../ui/use-theme';
import { inWords } from '../ui/words';
import { includesRole, useSession } from './session';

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
      <div className="brand">
        <Menu
          quiet
          align="left"
          label={
            <>
              <img src="/icon.svg" alt="" width={26} height={26} />
              <span className="clipped">{name}</span>
            </>
          }
        >
          <Link className="button" href="/shops">
            <LayoutGrid /> All shops
          </Link>
          {includesRole(role, 'ADMIN') && (
            <Link className="button" href="/new">
              <Plus /> Start a shop
            </Link>
          )}
          <a className="button" href="/graphql">
            <Braces /> Explore the API
          </a>
        </Menu>
      </div>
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
