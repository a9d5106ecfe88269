package flow

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// noteConnection notes how a call makes a library's connection. In a package that accepts
// connections and dials none, each one leads to a client, wherever it is kept:
//
//	conn, err := upgrader.Upgrade(w, r, nil)
//	hub.join <- &client{conn}
func (p *Package) noteConnection(call *ssa.Call) {
	maker := staticObject(call)
	if maker == nil || maker.Signature().Results().Len() == 0 {
		return
	}
	conn := shape.Object(maker.Signature().Results().At(0).Type())
	if conn == nil || conn.Pkg() != maker.Pkg() || conn.Pkg() == p.in.Pass.Pkg {
		return
	}
	known := library.FuncOf(maker)
	onlyAccepted, seen := p.accepted[conn]
	p.accepted[conn] = known != nil && known.Result == library.Socket && (onlyAccepted || !seen)
}

// isAccepted reports whether every value of type t is a connection to a client.
func (p *Package) isAccepted(t types.Type) bool { return p.accepted[shape.Object(t)] }
